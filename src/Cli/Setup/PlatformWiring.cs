using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <summary>The display is wherever the user's own platform file puts it.</summary>
internal sealed record PlatformWiring(string Path) : Wiring
{
    /// <summary>Null until Renode has read the file.</summary>
    public PlatformDisplay? Display { get; init; }

    public override Pins Wired => Display!.Wired;

    public override string Flags => $"--platform {Path}";

    public string FileName => System.IO.Path.GetFileName(Path);

    /// <summary>Where the files that it names are looked for, the last first.</summary>
    public string[] Folders =>
        [Environment.CurrentDirectory, System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!];

    /// <summary>The name of the display's entry, which differs from its own where it is registered with 'as'.</summary>
    public string EntryOf(PlatformDisplay display) =>
        Regex.Match(File.ReadAllText(Path), $"(?m)^(\\w+) *:.*\\bas +\"{Regex.Escape(display.Name)}\"") is
        { Success: true } alias
            ? alias.Groups[1].Value
            : display.Name;

    /// <param name="given">The display's flags, which will override what the file says.</param>
    public static Circuit Open(string path, DisplayOptions given)
    {
        InputFile.Read(path, "platform file", FirmwareImage.LargestFile, stream => stream.Length);
        var wiring = new PlatformWiring(path);
        if (wiring.FileName.Any(character => character is '"' or '\\' || char.IsControl(character)))
        {
            throw new InputException($"Renode cannot quote '{path}'. Rename it without quotes and backslashes.");
        }
        return System.IO.Path.GetExtension(path).ToLowerInvariant() is ".resc" or ".robot" or ".elf" or ".hex"
            ? throw new InputException($"'{path}' is not a platform description. Give --platform a .repl file.")
            : new Circuit(Board.Unknown(wiring.FileName), Clock: 0, wiring, given);
    }

    public Circuit Complete(Circuit circuit, PlatformDisplay found)
    {
        var (given, own) = (circuit.Display, found.Options);
        var options = own with
        {
            Module = given.Module ?? own.Module,
            Size = given.Size ?? own.Size,
            Controller = given.Controller ?? own.Controller,
            Rom = given.Rom ?? own.Rom,
            Oscillator = given.Oscillator ?? own.Oscillator,
            Supply = given.Supply ?? own.Supply,
            ColdStart = given.ColdStart || own.ColdStart,
            Lenient = given.Lenient || own.Lenient,
        };
        var spec = new DisplaySpec(options);
        spec.CheckInterface(new DisplaySpec(own).Chip.HasI2c);
        return (HeaderPin.RequiredFor(spec.Layout) & ~found.Wired).HasAny(Pins.E2)
            ? throw new InputException($"A {spec.Layout.Name} display needs E2, and '{Path}' wires nothing to it.")
            : circuit with { Wiring = this with { Display = found }, Display = options };
    }
}

/// <summary>A display as a platform file has it.</summary>
internal sealed record PlatformDisplay(string Name, DisplayOptions Options, Pins Wired);
