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
    /// <summary>Fills in what the user left out. The engine is free for the real run afterwards.</summary>
    public static Experiment Complete(Experiment experiment, IEngine engine, CancellationToken interruption)
    {
        var given = experiment.Circuit;
        if (given.Wiring is PlatformWiring)
        {
            return experiment with { Circuit = ((RenodeEngine)engine).Inspect(given) };
        }
        var askable = Settings.Wiring | Settings.Size | (given.Board.Avr is null ? Settings.Clock : 0);
        if ((given.LeftOut & askable) == 0)
        {
            return experiment;
        }
        var detection = Run(experiment, engine, interruption);
        return experiment with
        {
            Circuit = detection.Circuit with { Notes = [.. given.Notes, .. detection.Notes()] },
            FoundWirings = [.. detection.Displays.Select(display => display.Wiring)],
        };
    }

    public static Detection Run(Experiment experiment, IEngine engine, CancellationToken interruption)
    {
        var given = experiment.Circuit;
        var board = given.Board;
        // A bare AVR that the user names runs at 1 MHz, and wiring that they give is judged at the board's clock.
        var seeksAvrClock =
            board.Avr is not null && given.LeftOut.HasFlag(Settings.Board | Settings.Clock | Settings.Wiring);
        var trialClock = seeksAvrClock ? TrialRun.UsualAvrClock : given.Clock;
        var trial = TrialRun.Of(experiment with { Circuit = given with { Clock = trialClock } }, engine, interruption);
        var (outputs, rate) = (trial.Recording.Outputs(), trial.Recording.Latest!.Rate);

        var own = trial.Displays.Find(display => given.Wiring.Fits(display.Wiring, outputs));
        var chosen = own ?? (given.LeftOut.HasFlag(Settings.Wiring) ? trial.Displays.Find(SuitsController) : null);
        var circuit = chosen is null ? given : WithDisplay(given, chosen, keepsWiring: own is not null);
        // Firmware with a board's own wiring is for that board's clock.
        var isForBoard = own is not null && Board.All.Contains(board);
        if (seeksAvrClock && chosen is not null && !isForBoard)
        {
            var crystal = board.HasCrystal ? board.Clock : (long?)null;
            circuit = circuit with { Clock = ClockGuess.OfAvr(trialClock, rate, chosen.Header, crystal) };
        }
        else if (board.Avr is null && given.LeftOut.HasFlag(Settings.Clock))
        {
            circuit = circuit with { Clock = ClockGuess.OfStm32(trialClock, rate) ?? trialClock };
        }
        return new Detection(
            circuit with { WasDetected = circuit.WasDetected || circuit.Flags != given.Flags },
            [.. trial.Displays.OrderBy(display => display != chosen)], trial.Describe(board));

        bool SuitsController(FoundDisplay found) =>
            given.Display.Controller is null || found.Wiring.IsBuiltIn == given.Wiring.IsBuiltIn;
    }

    private static Circuit WithDisplay(Circuit given, FoundDisplay found, bool keepsWiring)
    {
        var seeksSize = given.LeftOut.HasFlag(Settings.Size);
        var size = !seeksSize ? null
            : found.Header.E2 is not null && !keepsWiring ? "40x4"
            : GlassSize.Of(found.Header.Bytes, countsOverflow: !keepsWiring);
        var display = size is null ? given.Display : given.Display with { Size = size };
        display = found.Wiring.IsBuiltIn ? display with { Controller = ControllerChip.Aip31068.Name } : display;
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

    private IEnumerable<string> Notes()
    {
        var isOwn = Displays.Count > 0 && Circuit.Wiring.Fits(Displays[0].Wiring, Circuit.Board.Pinout.Pins);
        if (Circuit.WasDetected)
        {
            yield return $"Worked out: {Circuit.Flags}";
        }
        if (!isOwn && Displays.Count > 0
            && (!Circuit.LeftOut.HasFlag(Settings.Wiring) || Circuit.Wiring.IsBuiltIn != Displays[0].Wiring.IsBuiltIn))
        {
            yield return $"The firmware's traffic does not fit the wiring given. It fits {Displays[0].Wiring.Flags}";
        }
        else if (Circuit.LeftOut.HasFlag(Settings.Wiring) && Displays.Count > 1)
        {
            yield return $"There is another display, on {Displays[1].Wiring.Flags}";
        }
    }
}
