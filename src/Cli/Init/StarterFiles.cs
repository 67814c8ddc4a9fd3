using static RenodeLcd.Cli.Quoting;

namespace RenodeLcd.Cli;

/// <summary>The files that 'init' writes. Their paths are relative, so that they can be committed.</summary>
/// <param name="Firmware">Its path from the folder of these files, if the user named one.</param>
/// <param name="Expected">Text that this firmware shows.</param>
internal sealed record StarterFiles(Circuit Circuit, string[] Names, string? Firmware, string? Expected)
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

    private PlatformWiring? Own => Circuit.Wiring as PlatformWiring;

    private string PlatformPath => Names.Contains(Platform) ? Platform : Path.GetRelativePath(".", Own!.Path);

    /// <summary>A platform of the user's own is loaded as it is, unless flags change its display.</summary>
    public static string[] NamesFor(Circuit circuit, FirmwareImage? image) =>
        circuit.Wiring is PlatformWiring && circuit.Display == new DisplayOptions() ? [Script, Suite]
        : image is { LoadCommand: null } ? [Platform, Script, Suite, Copy]
        : [Platform, Script, Suite];

    public Dictionary<string, string> Write() => Names.ToDictionary(name => name, name => name switch
    {
        Platform => $"// The board and its display. Load the plugin first, as {Script} does.\n{WritePlatform()}",
        Script => WriteScript(),
        Suite => WriteSuite(),
        _ => HexFile.Write(Image!.Segments),
    });

    private string WritePlatform() => Own is null
        ? PlatformFile.Describe(Circuit)
        : $"using \"./{WithSlashes(Path.GetRelativePath(".", Own.Path))}\"\n{PlatformFile.Overrides(Circuit)}";

    private string WriteScript() => $""""
        :name: {Circuit.Board.Name} with a character display
        :description: Set $bin or $renodeLcd before this script to use another firmware or another copy of the plugin.

        $bin?={MonitorPath(LoadedPath)}

        # The plugin is in the folder that RENODE_LCD names, or else in the first of these that has it.
        {PluginSearch.ForMonitor}

        include $renodeLcd{(Own is null ? "" : "\npath add $ORIGIN")}
        mach create
        machine LoadPlatformDescription {MonitorPath(PlatformPath)}
        showAnalyzer {Own?.Display!.Name ?? "lcd"}

        macro reset
        """
            {LoadCommand} $bin{LoadAddress}
        """
        runMacro $reset

        """";

    private string WriteSuite() => $$$"""
        *** Settings ***
        Documentation       Run with: renode-test {{{Suite}}}

        Resource            ${RENODE_LCD}/{{{Installation.Keywords}}}


        *** Variables ***
        ${FIRMWARE}         {{{RobotPath(LoadedPath)}}}

        {{{PluginSearch.ForRobot}}}


        *** Test Cases ***
        {{{(Expected is null ? WriteWiringTest() : WriteFirmwareTest(Expected))}}}


        *** Keywords ***
        Create Machine
            Load Lcd Plugin{{{(Own is null ? "" : "\n    Load File    path add    ${CURDIR}")}}}
            Execute Command    mach create
            Load File    machine LoadPlatformDescription    {{{RobotPath(PlatformPath)}}}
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
}
