namespace RenodeLcd.Cli;

/// <summary>The things about a circuit that can be worked out.</summary>
[Flags]
internal enum Settings
{
    None = 0,
    Board = 1,
    Clock = 2,
    Wiring = 4,
    Size = 8,
}

/// <summary>A circuit completed by a trial run of its firmware.</summary>
/// <param name="Displays">All that were found, with the circuit's own first.</param>
/// <param name="Seen">What there was, for when that is no display.</param>
internal sealed record Detection(Circuit Circuit, IReadOnlyList<FoundDisplay> Displays, string Seen)
{
    private const long FirstLook = 250 * Duration.Millisecond;
    private const int MostSteps = 32, FewSteps = 8;
    private const long UnknownAvrClock = 16_000_000;

    /// <summary>Fills in what the user left out. The engine is free for the real run afterwards.</summary>
    public static Experiment Complete(Experiment experiment, IEngine engine, CancellationToken interruption)
    {
        var given = experiment.Circuit;
        if ((given.LeftOut & (Settings.Wiring | Settings.Size)) == 0 && (given.Board.Avr is not null || !given.LeftOut.HasFlag(Settings.Clock)))
        {
            return experiment;
        }
        var detection = Run(experiment, engine, interruption);
        return experiment with { Circuit = detection.Circuit with { Notes = [.. given.Notes, .. detection.Notes(given)] } };
    }

    public static Detection Run(Experiment experiment, IEngine engine, CancellationToken interruption)
    {
        var given = experiment.Circuit;
        var (board, seeksWiring) = (given.Board, given.LeftOut.HasFlag(Settings.Wiring));
        // A bare AVR that the user names runs at 1 MHz, and wiring that they give is judged at the board's clock.
        var seeksAvrClock = board.Avr is not null && given.LeftOut.HasFlag(Settings.Board | Settings.Clock | Settings.Wiring);
        var trial = seeksAvrClock ? given with { Clock = UnknownAvrClock } : given;
        var listen = engine.Listen(experiment with { Circuit = trial });
        var search = new WiringSearch(board, [.. experiment.Firmware.Segments.SelectMany(segment => segment.Bytes)]);

        // Firmware for a faster clock than this takes that much longer.
        var step = FirstLook * (board.Avr is null ? 1 : Math.Clamp(UnknownAvrClock / trial.Clock, 1, 16));
        // The size can show late, and an AVR is cheap to run on.
        var enough = (board.Avr is null ? 1 : 4) * (seeksWiring ? 4 : 1);
        var (recording, displays) = (new Recording(), new List<FoundDisplay>());
        for (var (steps, look) = (0, enough); displays.Count == 0 && look <= (seeksWiring ? MostSteps : FewSteps); look *= 2)
        {
            for (; steps < look && recording.Latest?.IsFull != true; interruption.ThrowIfCancellationRequested())
            {
                recording.Add(listen(++steps * step));
            }
            displays = search.Find(recording);
        }

        var outputs = recording.Outputs();
        var own = displays.Find(display => Fits(given.Wiring, display.Wiring, outputs));
        var chosen = own ?? (seeksWiring ? displays.FirstOrDefault() : null);
        var circuit = chosen is null ? given : WithDisplay(given, chosen, keepsWiring: own is not null);
        var clock = !given.LeftOut.HasFlag(Settings.Clock) ? null
            : board.Avr is null ? ClockGuess.OfStm32(trial.Clock, recording.Latest!.Rate)
            : seeksAvrClock && chosen is not null && (own is null || !board.HasCrystal && board.Avr.Name != "ATmega16")
                ? ClockGuess.OfAvr(trial.Clock, recording.Latest!.Rate, chosen.Header, board.HasCrystal ? board.Clock : null)
            : null;
        circuit = circuit with { Clock = clock ?? circuit.Clock };
        return new Detection(
            circuit with { WasDetected = circuit.WasDetected || circuit.Flags != given.Flags },
            [.. displays.OrderBy(display => display != chosen)], Describe(recording, board));
    }

    private static Circuit WithDisplay(Circuit given, FoundDisplay found, bool keepsWiring)
    {
        var seeksSize = given.LeftOut.HasFlag(Settings.Size);
        var size = !seeksSize ? null
            : found.Header.E2 is not null && !keepsWiring ? "40x4"
            : GlassSize.Of(found.Header.Bytes, countsOverflow: !keepsWiring);
        var display = size is null ? given.Display : given.Display with { Size = size };
        var hasRoomForE2 = new DisplaySpec(display).Layout.Controllers > 1;
        return (given with
        {
            Wiring = keepsWiring ? given.Wiring
                : found.Wiring is GpioWiring pins && !hasRoomForE2
                    ? new GpioWiring([.. pins.Wires.Where(wire => wire.To.Pin != Pins.E2)])
                : found.Wiring,
            Display = display,
            Guessed = given.Guessed | (found.Header.IsGuess && !keepsWiring ? Settings.Wiring : 0),
        }).Checked();
    }

    // An R/W that is only ever low, a backlight and lines that a 4-bit driver leaves alone make no traffic.
    private static bool Fits(Wiring given, Wiring found, List<PortPin> outputs) => (given, found) switch
    {
        (GpioWiring a, GpioWiring b) => b.Wires.All(wire => a.Wires.Contains(wire))
            && a.Wires.All(wire => wire.To.Pin != Pins.RW || outputs.Contains(wire.From)),
        (I2cWiring a, I2cWiring b) => a.Address == b.Address && (a.ByHand is not null || a.Bus == b.Bus && b.ByHand is null)
            && Fits(a.Map, b.Map),
        (SpiWiring a, SpiWiring b) => a.Inputs[0] == b.Inputs[0] && Fits(a.Map, b.Map),
        _ => false,
    };

    private static bool Fits(BackpackMap given, BackpackMap found) => given.Expander == found.Expander
        && new[] { Pins.RS, Pins.E, Pins.DB4, Pins.DB5, Pins.DB6, Pins.DB7 }.All(pin => given.MaskOf(pin) == found.MaskOf(pin));

    private static string Describe(Recording recording, Board board)
    {
        var pins = string.Join(", ", recording.PinsWith(each => each.High).Select(board.Pinout.Describe));
        var addresses = string.Join(", ", recording.Devices.Select(device => $"0x{device.Key.Address:X2}").Distinct());
        return (pins == "" ? "No pin was driven high" : $"Pins that were driven high: {pins}")
            + (addresses == "" ? "." : $". I2C addresses that were written to: {addresses}.");
    }

    private IEnumerable<string> Notes(Circuit given)
    {
        var isOwn = Displays.Count > 0 && Fits(Circuit.Wiring, Displays[0].Wiring, [.. Circuit.Board.Pinout.Pins]);
        if (Circuit.WasDetected)
        {
            yield return $"Worked out: {Circuit.Flags}";
        }
        if (!given.LeftOut.HasFlag(Settings.Wiring) && !isOwn && Displays.Count > 0)
        {
            yield return $"The firmware's traffic does not fit the wiring given. It fits {Displays[0].Wiring.Flags}";
        }
        else if (given.LeftOut.HasFlag(Settings.Wiring) && Displays.Count > 1)
        {
            yield return $"There is another display, on {Displays[1].Wiring.Flags}";
        }
    }
}
