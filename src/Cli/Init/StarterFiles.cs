using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <summary>The files that 'init' writes.</summary>
/// <param name="Firmware">Its path from the folder of these files, if the user named one.</param>
/// <param name="Expected">Text that this firmware shows.</param>
internal sealed partial record StarterFiles(Circuit Circuit, string PluginRoot, string? Firmware, string? Expected)
{
    public const string Platform = "lcd.repl";
    public const string Script = "lcd.resc";
    public const string Suite = "lcd.robot";

    /// <summary>A copy of firmware that Renode cannot load as it is.</summary>
    public const string Copy = "lcd.hex";

    private const string Placeholder = "firmware.elf";
    private const string UntilCured = "# Enable this once the errors that `renode-lcd run` reports are cured.\n    # ";

    public FirmwareImage? Image { get; init; }

    public IReadOnlyList<Step> Steps { get; init; } = [];

    /// <summary>The one that the steps send to.</summary>
    public string? Uart { get; init; }

    /// <summary>Whether this firmware has findings of severity error already.</summary>
    public bool HasErrors { get; init; }

    /// <summary>For the user, where the files do not follow the firmware's next build.</summary>
    public string? Note => NeedsCopy
        ? $"Renode cannot load '{Firmware}' as it is, so the files load a copy, {Copy}. To follow your builds, run "
            + "init on the .elf."
        : null;

    private bool NeedsCopy => Image is { LoadCommand: null };

    private string LoadedPath => NeedsCopy ? Copy : Firmware ?? Placeholder;

    private string LoadCommand => Image is null ? "sysbus LoadELF" : Image.LoadCommand ?? "sysbus LoadHEX";

    private string LoadAddress => Image?.LoadAddress is { } address ? $" 0x{address:X}" : "";

    private string LoadFirmware =>
        $"Load File    {LoadCommand}    ${{FIRMWARE}}{(LoadAddress is "" ? "" : "   " + LoadAddress)}";

    public Dictionary<string, string> Write()
    {
        var files = new Dictionary<string, string>
        {
            [Platform] = $"// The board and its display. Load the plugin first, as {Script} does.\n"
                + PlatformFile.Describe(Circuit),
            [Script] = WriteScript(),
            [Suite] = WriteSuite(),
        };
        if (NeedsCopy)
        {
            files[Copy] = HexFile.Write(Image!.Segments);
        }
        return files;
    }

    private string WriteScript() => $""""
        :name: {Circuit.Board.Name} with a character display
        :description: Set $bin or $renodeLcd before this script to use another firmware or another copy of the plugin.

        $bin?={MonitorPath(LoadedPath)}
        $renodeLcd?={MonitorPath(Path.Combine(PluginRoot, Installation.LoadScript))}

        include $renodeLcd
        mach create
        machine LoadPlatformDescription $ORIGIN/{Platform}
        showAnalyzer lcd

        macro reset
        """
            {LoadCommand} $bin{LoadAddress}
        """
        runMacro $reset

        """";

    private string WriteSuite() => $$$"""
        *** Settings ***
        Documentation       Run with: renode-test {{{Suite}}}
        ...                 On another machine, add --variable RENODE_LCD:folder. `renode-lcd doctor` names it.

        Resource            ${RENODE_LCD}/{{{Installation.Keywords}}}


        *** Variables ***
        ${RENODE_LCD}       {{{RobotCell(WithSlashes(PluginRoot))}}}
        ${FIRMWARE}         {{{RobotPath(LoadedPath)}}}


        *** Test Cases ***
        {{{(Expected is null ? WriteWiringTest() : WriteFirmwareTest(Expected))}}}


        *** Keywords ***
        Create Machine
            Load Lcd Plugin
            Execute Command    mach create
            Load File    machine LoadPlatformDescription    ${CURDIR}/{{{Platform}}}
            Create Lcd Tester    defaultPauseEmulation=True

        Load File
            [Arguments]    ${command}    ${path}    ${address}=${EMPTY}
            Execute Command    ${command} "${{ $path.replace('"', r'\"') }}" ${address}

        """;

    private string WriteFirmwareTest(string text) => $$"""
        Firmware Should Show Its Text
            Create Machine
            {{LoadFirmware}}
            {{string.Join("\n    ", RobotSteps.Write(StepsEndingWith(text), Uart, LoadFirmware))}}
            {{(HasErrors ? UntilCured : "")}}Lcd Should Have No Findings    severity=error
        """;

    private IEnumerable<Step> StepsEndingWith(string text) =>
        Steps is [.., Step.Expect] ? Steps : Steps.Append(new Step.Expect(text));

    private string WriteWiringTest() => $$"""
        Display Should Be Wired And Blank
            [Documentation]    Create Lcd Tester fails if a wire is missing.
            Create Machine
            Lcd Line Should Be    0    ${EMPTY}
            # To test your firmware, set FIRMWARE above and go on with:
            # Load File    {{LoadCommand}}    ${FIRMWARE}
            # Wait For Text On Lcd    Hello
            # Lcd Should Have No Findings    severity=error
        """;

    private static string WithSlashes(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    // $ORIGIN cannot be quoted, so only a plain relative path can follow it.
    private static string MonitorPath(string path)
    {
        if (!Path.IsPathRooted(path) && PlainPath().IsMatch(WithSlashes(path)))
        {
            return $"$ORIGIN/{WithSlashes(path)}";
        }
        var whole = WithSlashes(Path.GetFullPath(path));
        return whole.Any(character => char.IsControl(character) || character == '\\')
            || whole.Contains("\"\"", StringComparison.Ordinal)
            ? throw new InputException(
                $"Renode's monitor cannot quote '{whole}'. Rename it without backslashes, control characters or two "
                + "quotes in a row.")
            : $"\"{whole.Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
    }

    private static string RobotPath(string path) =>
        (Path.IsPathRooted(path) ? "" : "${CURDIR}/") + RobotCell(WithSlashes(path));

    public static string RobotCell(string text) => RobotSyntax().Replace(text, match =>
        char.IsWhiteSpace(match.Value[0]) || char.IsControl(match.Value[0])
            ? $"\\u{(int)match.Value[0]:X4}"
            : $"\\{match.Value}");

    [GeneratedRegex("^[A-Za-z0-9_./-]+$")]
    private static partial Regex PlainPath();

    // What would begin a variable, a comment, a named argument, a continuation or another cell.
    [GeneratedRegex(@"[\\$@&%=#|\p{Cc}]|^\.(?=\.\.$)|[^\S ]|(?<=^|\s) | $")]
    private static partial Regex RobotSyntax();
}
