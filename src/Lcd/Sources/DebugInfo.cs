namespace RenodeLcd.Lcd.Sources;

/// <summary>
/// The source lines of an ELF. Nothing is read before the first question, and what is damaged has no answer.
/// </summary>
internal sealed class DebugInfo
{
    public const int LargestFile = 256 << 20;

    private readonly string folder;
    private readonly Lazy<ElfSections?> elf;
    private readonly Lazy<Dwarf?> dwarf;
    private readonly Lazy<Stabs?> stabs;
    private readonly Dictionary<uint, IReadOnlyList<SourceFrame>> known = [];

    /// <param name="path">Of the ELF. Sources that have moved are looked for around it.</param>
    /// <param name="read">Gives the ELF, where that is not simply the file.</param>
    public DebugInfo(string path, Func<byte[]>? read = null)
    {
        folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? "";
        elf = new(() => UnlessDamaged(() => new ElfSections(read?.Invoke() ?? ReadFile(path, LargestFile))));
        dwarf = new(() => UnlessDamaged(() => new Dwarf(elf.Value!)));
        stabs = new(() => UnlessDamaged(() => new Stabs(elf.Value!)));
    }

    /// <summary>Empty if it cannot be read, or is no plain file of at most that size.</summary>
    public static byte[] ReadFile(string path, int largest)
    {
        try
        {
            // A pipe or a device has no length, and would never end.
            var file = new FileInfo(path);
            var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            return target.Length > 0 && target.Length <= largest ? File.ReadAllBytes(path) : [];
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }

    public static T? UnlessDamaged<T>(Func<T> read) where T : class
    {
        try
        {
            return read();
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    public bool HasCodeAt(uint address) => elf.Value?.HasCodeAt(address) == true;

    /// <summary>The innermost inlined function first, and last the one that holds them all. Empty if unknown.</summary>
    public IReadOnlyList<SourceFrame> FramesAt(uint address)
    {
        if (!known.TryGetValue(address, out var frames))
        {
            known[address] = frames = [.. Read(address).Select(frame => frame with { Line = Relocate(frame.Line) })];
        }
        return frames;
    }

    // Of an ELF with stabs, the start-up code and the libraries may still have DWARF.
    private List<SourceFrame> Read(uint address)
    {
        if (!HasCodeAt(address))
        {
            return [];
        }
        return UnlessDamaged(() => dwarf.Value?.FramesAt(address) ?? []) is [_, ..] frames
            ? frames
            : stabs.Value?.FramesAt(address, line => SourceText.FunctionAt(Relocate(line)!)) ?? [];
    }

    private SourceLine? Relocate(SourceLine? line) =>
        line is null ? null : line with { Path = SourcePaths.Relocate(line.Path, folder) };
}
