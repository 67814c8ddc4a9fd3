namespace RenodeLcd.Cli;

/// <summary>One run with no display, for as long as it takes to find one.</summary>
internal sealed record TrialRun(Recording Recording, List<FoundDisplay> Displays)
{
    /// <summary>What most AVR firmware is for, and so what a trial of unknown firmware runs at.</summary>
    public const long UsualAvrClock = 16_000_000;

    private const long Step = 250 * Duration.Millisecond;
    private const int MostSteps = 32, FewSteps = 8;

    public static TrialRun Of(Experiment experiment, IEngine engine, CancellationToken interruption)
    {
        var (board, clock, _, _) = experiment.Circuit;
        var seeksWiring = experiment.Circuit.LeftOut.HasFlag(Settings.Wiring);
        var listen = engine.Listen(experiment);
        var search = new WiringSearch(board, [.. experiment.Firmware.Segments.SelectMany(segment => segment.Bytes)]);

        // Firmware for a faster clock than this takes that much longer.
        var step = Step * (board.Avr is null ? 1 : Math.Clamp(UsualAvrClock / clock, 1, 16));
        // The size can show late, and an AVR is cheap to run on.
        var firstLook = (board.Avr is null ? 1 : 4) * (seeksWiring ? 4 : 1);
        var (recording, displays) = (new Recording(), new List<FoundDisplay>());
        for (var (steps, look) = (0, firstLook); look <= LastLook(); look *= 2)
        {
            while (steps < look && recording.Latest?.IsFull != true)
            {
                recording.Add(listen(++steps * step));
                interruption.ThrowIfCancellationRequested();
            }
            displays = search.Find(recording);
        }
        return new TrialRun(recording, displays);

        int LastLook()
        {
            if (displays.Count == 0)
            {
                return seeksWiring ? MostSteps : FewSteps;
            }
            var outputs = recording.Outputs();
            var isFound = seeksWiring || displays.Exists(each => experiment.Circuit.Wiring.Fits(each.Wiring, outputs));
            // The wiring that was given may be that of a second display, which starts later.
            return isFound ? 0 : board.Avr is null ? FewSteps : MostSteps;
        }
    }

    public string Describe(Board board)
    {
        var pins = string.Join(", ", Recording.PinsWith(each => each.High).Select(board.Pinout.Describe));
        var addresses = string.Join(", ", Recording.Devices.Select(device => $"0x{device.Key.Address:X2}").Distinct());
        return (pins == "" ? "No pin was driven high" : $"Pins that were driven high: {pins}")
            + (addresses == "" ? "." : $". I2C addresses that were written to: {addresses}.");
    }
}
