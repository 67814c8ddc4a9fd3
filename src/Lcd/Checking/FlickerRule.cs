namespace RenodeLcd.Lcd.Checking;

/// <summary>
/// Text that is wiped and drawn again so often that it is missing for most of the time. Each cell is followed by
/// itself: a turn runs from one wipe of its character to the next.
/// </summary>
internal sealed class FlickerRule(CheckContext context) : IPersistent
{
    private const int Addresses = 0x68;

    // Anything slower looks like an update, and anything shorter is over before the crystal has followed it.
    private const long LongestTurn = 400 * Duration.Millisecond;
    private const long ShortestSpell = 100 * Duration.Millisecond;
    private const int FewestTurns = 4;

    // Spaces over fewer cells than this move a marker or a bar.
    private const int FewestBlanked = 3;

    private readonly LcdController controller = context.Controller;
    private readonly long[] drawnAt = new long[Addresses];
    private readonly long[] wipedAt = new long[Addresses];
    private readonly byte[] wipedCodes = new byte[Addresses];

    // The spell of turns in which a cell stood for less than half of the time. Its first wipe counts as one.
    private readonly long[] spellBeganAt = new long[Addresses];
    private readonly long[] wipes = new long[Addresses];
    private int blanked;

    public void CheckTransfer(Operation operation, byte value, long time)
    {
        if (operation is Operation.DataWrite && !controller.AddressesCgram)
        {
            Write(controller.AddressCounter, value, time);
        }
        else if (operation is Operation.InstructionWrite && new Instruction(value).Kind is InstructionKind.ClearDisplay)
        {
            Clear(time);
        }
    }

    public void Persist(StateArchive archive)
    {
        archive.Values<long>("drawnAt", drawnAt);
        archive.Values<long>("wipedAt", wipedAt);
        archive.Values<byte>("wipedCodes", wipedCodes);
        archive.Values<long>("spellBeganAt", spellBeganAt);
        archive.Values<long>("wipes", wipes);
        archive.Value("blanked", ref blanked);
    }

    private bool HasText(int address) =>
        controller.Ddram.Normalize(address) == address && controller.Ddram[address] != LcdController.Space;

    private void Write(int address, byte value, long time)
    {
        if (value != LcdController.Space)
        {
            (drawnAt[address], blanked) = (HasText(address) ? drawnAt[address] : time, 0);
        }
        else if (HasText(address))
        {
            // Text that moves leaves spaces behind too, but comes back as other characters.
            wipes[address] = controller.Ddram[address] == wipedCodes[address] ? wipes[address] : 0;
            var share = Wipe(address, time);
            blanked = share is null ? 0 : blanked + 1;
            if (blanked == FewestBlanked)
            {
                Report("Spaces wipe", address, share!.Value, time);
            }
        }
    }

    private void Clear(long time)
    {
        var (hadText, worst, leastShare) = (false, -1, 1.0);
        for (var address = 0; address < Addresses; address++)
        {
            hadText |= HasText(address);
        }
        for (var address = 0; address < Addresses && hadText; address++)
        {
            if (!HasText(address))
            {
                wipes[address] = 0;
            }
            else if (Wipe(address, time) is { } share && share < leastShare)
            {
                (worst, leastShare) = (address, share);
            }
        }
        if (worst >= 0)
        {
            Report("Clear Display wipes", worst, leastShare, time);
        }
    }

    /// <summary>For a cell that flickers, the share of this turn for which its character stood.</summary>
    private double? Wipe(int address, long time)
    {
        var (stood, turn) = (time - drawnAt[address], time - wipedAt[address]);
        if (wipes[address] == 0 || turn > LongestTurn || 2 * stood >= turn || !controller.DisplayControl.DisplayOn)
        {
            (wipes[address], spellBeganAt[address]) = (0, time);
        }
        (wipedAt[address], wipedCodes[address]) = (time, controller.Ddram[address]);
        return ++wipes[address] > FewestTurns && time - spellBeganAt[address] >= ShortestSpell
            ? (double)stood / turn
            : null;
    }

    private void Report(string wiper, int address, double share, long time)
    {
        var rate = (wipes[address] - 1.0) * Duration.Second / (time - spellBeganAt[address]);
        context.Warning(Rule.Flicker)?.Explain(
            Invariant($"{wiper} the text {rate:0} times a second, and part of it stands for only {100 * share:0}% ")
            + "of the time, so it flickers or looks faint.",
            "Write the new text over the old, padded with spaces, without wiping it first; "
            + "or redraw only on a change.");
    }
}
