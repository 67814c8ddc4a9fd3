namespace RenodeLcd.Cli;

/// <summary>A Renode that starts while the command reads the firmware. It is ended if no engine takes it.</summary>
internal sealed class HeadStart : IDisposable
{
    private const int MachineOffset = ElfFile.MachineOffset, Arm = 40;

    private readonly CancellationTokenSource abandonment;
    private Task<RenodeProcess>? starting;

    private HeadStart(CancellationToken interruption)
    {
        abandonment = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        starting = Task.Run(() => new RenodeProcess(hasWindow: false, abandonment.Token), CancellationToken.None);
    }

    /// <summary>Null unless the file shows at a glance that it needs Renode.</summary>
    public static HeadStart? For(string firmwarePath, CancellationToken interruption) =>
        IsArmElf(firmwarePath) ? new HeadStart(interruption) : null;

    public RenodeProcess? Take()
    {
        (var taken, starting) = (starting, null);
        return taken?.GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        if (starting is not null)
        {
            abandonment.Cancel();
            Task.WaitAny(starting);
            if (starting.IsCompletedSuccessfully)
            {
                starting.Result.Dispose();
            }
        }
        abandonment.Dispose();
    }

    private static bool IsArmElf(string path)
    {
        try
        {
            // A pipe has no length, and must not be read twice.
            if (new FileInfo(path) is not { Exists: true, LinkTarget: null, Length: > MachineOffset + 1 })
            {
                return false;
            }
            using var file = new BinaryReader(File.OpenRead(path));
            return file.ReadBytes(MachineOffset) is [0x7F, (byte)'E', (byte)'L', (byte)'F', ..]
                && file.ReadUInt16() == Arm;
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Reading the firmware will say what is wrong.
            return false;
        }
    }
}
