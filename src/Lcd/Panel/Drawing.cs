namespace RenodeLcd.Lcd.Panel;

/// <summary>
/// Tells when the firmware has finished a screen. It has when it writes nothing new for longer than any driver takes
/// over a character; when it rests for clearly longer than its own pace and then turns to something else; or when it
/// goes on to wipe or redraw the screen. The last two show only after the glass has begun to change, so listeners take
/// what they need at <see cref="MayBeFinished"/>, and learn at <see cref="Finished"/> whether it counts.
/// </summary>
internal sealed class Drawing(Glass glass) : IPersistent
{
    /// <summary>A longer gap between two characters is the application's, and not the driver's.</summary>
    private const long SlowestPace = 25 * Duration.Millisecond;
    private const long ShortestStand = 30 * Duration.Millisecond;
    private const long ShortestRest = 4 * Duration.Millisecond;
    private const double ClearlyLonger = 2.5;

    // The slowest gap is forgotten over this many quicker characters, which is more than a screenful.
    private const int PaceMemory = 200;
    private const int MostControllers = 2, Addresses = 128, InstructionCodes = 256;
    private const long Never = long.MaxValue;

    // Drivers blank a row before they fill it, so a cell takes two spaces before it counts as drawn.
    private const byte Blanked = 1, Drawn = 2;

    // A stroke is a run of characters at consecutive addresses. For each cell, its latest stroke and how it stands.
    private readonly long[] cellStrokes = new long[MostControllers * Addresses];
    private readonly byte[] cellMarks = new byte[MostControllers * Addresses];

    // For each instruction and each row of CGRAM, one more than the number of changes when it was last written.
    private readonly long[] settingsSeenAt = new long[InstructionCodes + CharacterGeneratorRam.Size];
    private long changes;

    private long stroke;
    private long firstStroke = 1;
    private int nextCell = -1;
    private long characterAt = Duration.LongAgo;
    private long shortInstructionAt = Duration.LongAgo;
    private long characterPace;
    private long instructionPace;
    private int paceAge;
    private long restsAt = Never;
    private long settlesAt = Never;
    private bool hasRested;
    private bool hasNewText;
    private bool hasBeenOn;
    private long progressAt;
    private long clearsSinceReset;

    /// <summary>The glass shows a screen that may turn out to be finished. It replaces the one before.</summary>
    public event Action? MayBeFinished;

    /// <summary>The screen of the latest <see cref="MayBeFinished"/> was.</summary>
    public event Action? Finished;

    /// <summary>When the firmware last added to the present screen.</summary>
    public long ProgressAt => progressAt;

    /// <summary>Whether the present screen is finished, as of the latest <see cref="CatchUp"/>.</summary>
    public bool IsSettled => settlesAt == Never;

    /// <summary>Whether the display is on, or was for a finished screen.</summary>
    public bool HasBeenOn => hasBeenOn || glass.IsOn;

    /// <summary>Whether the glass is as the initialisation's Clear Display left it.</summary>
    public bool IsFreshlyCleared => clearsSinceReset == 1 && !hasNewText && !IsSettled;

    private long LongerThanPace => (long)(ClearlyLonger * Math.Max(characterPace, instructionPace));

    /// <summary>Nothing has happened to the display up to this time.</summary>
    public void CatchUp(long time)
    {
        if (time >= settlesAt)
        {
            (restsAt, settlesAt) = (Never, Never);
            FinishNow();
        }
        else if (time >= restsAt)
        {
            (restsAt, hasRested) = (Never, true);
            MayBeFinished?.Invoke();
        }
    }

    /// <summary>Call before the controller takes the byte.</summary>
    public void WillWrite(int channel, LcdController controller, byte value, long time)
    {
        shortInstructionAt = Duration.LongAgo;
        if (controller.AddressesCgram)
        {
            NoteSetting(InstructionCodes + controller.AddressCounter, time);
            return;
        }

        var cell = channel * Addresses + controller.AddressCounter;
        if (cell == nextCell)
        {
            LearnCharacterPace(time - characterAt);
        }
        // A driver that refreshes all of DDRAM need never set an address.
        if (cell != nextCell || controller.AddressCounter == 0)
        {
            stroke++;
            if (hasNewText)
            {
                MayBeFinished?.Invoke();
            }
        }
        Mark(cell, value);
        nextCell = channel * Addresses
            + controller.Ddram.Next(controller.AddressCounter, controller.EntryMode.Direction);
        (characterAt, hasNewText) = (time, true);
        NoteChange(time);
    }

    /// <summary>Call before the controller executes it.</summary>
    public void WillExecute(int channel, LcdController controller, Instruction instruction, long time)
    {
        if (time - shortInstructionAt <= SlowestPace)
        {
            instructionPace = time - shortInstructionAt;
        }
        shortInstructionAt = instruction.IsClearOrHome ? Duration.LongAgo : time;

        var switches = instruction.Kind is InstructionKind.DisplayControl
            && instruction.DisplayControl.DisplayOn != controller.DisplayControl.DisplayOn;
        var wipes = instruction.Kind is InstructionKind.ClearDisplay || switches && controller.DisplayControl.DisplayOn;
        var staysPut = instruction.Kind is InstructionKind.SetDdramAddress
            && channel * Addresses + instruction.Address == nextCell;
        if (hasRested && !staysPut)
        {
            Finish();
        }
        else if (wipes && hasNewText)
        {
            FinishNow();
        }

        clearsSinceReset += instruction.Kind is InstructionKind.ClearDisplay ? 1 : 0;
        if (switches || instruction.IsDisplayShift)
        {
            NoteChange(time);
        }
        else
        {
            NoteSetting(instruction.Code, time);
        }
    }

    public void HostWasReset() => clearsSinceReset = 0;

    /// <summary>The glass has changed by no doing of the firmware.</summary>
    public void Restart(long time)
    {
        BeginScreen();
        NoteChange(time);
    }

    public void Persist(StateArchive archive)
    {
        archive.Values<long>("cellStrokes", cellStrokes);
        archive.Values<byte>("cellMarks", cellMarks);
        archive.Values<long>("settingsSeenAt", settingsSeenAt);
        archive.Value("changes", ref changes);
        archive.Value("stroke", ref stroke);
        archive.Value("firstStroke", ref firstStroke);
        archive.Value("nextCell", ref nextCell);
        archive.Value("characterAt", ref characterAt);
        archive.Value("shortInstructionAt", ref shortInstructionAt);
        archive.Value("characterPace", ref characterPace);
        archive.Value("instructionPace", ref instructionPace);
        archive.Value("paceAge", ref paceAge);
        archive.Value("restsAt", ref restsAt);
        archive.Value("settlesAt", ref settlesAt);
        archive.Value("hasRested", ref hasRested);
        archive.Value("hasNewText", ref hasNewText);
        archive.Value("hasBeenOn", ref hasBeenOn);
        archive.Value("progressAt", ref progressAt);
        archive.Value("clearsSinceReset", ref clearsSinceReset);
    }

    private void LearnCharacterPace(long gap)
    {
        if (gap <= SlowestPace && (gap >= characterPace || ++paceAge > PaceMemory))
        {
            (characterPace, paceAge) = (gap, 0);
        }
    }

    // To write a cell again is to redraw, and the screen was finished as this stroke began.
    private void Mark(int cell, byte value)
    {
        var mark = cellStrokes[cell] >= firstStroke ? cellMarks[cell] : 0;
        if (mark >= Drawn)
        {
            Finish();
            (firstStroke, mark) = (stroke, 0);
        }
        cellStrokes[cell] = stroke;
        cellMarks[cell] = (byte)(mark + (value == LcdController.Space ? Blanked : Drawn));
    }

    // Firmware that only repeats an instruction or a glyph has stopped drawing.
    private void NoteSetting(int setting, long time)
    {
        if (settingsSeenAt[setting] != changes + 1)
        {
            settingsSeenAt[setting] = changes + 1;
            NoteProgress(time);
        }
    }

    private void NoteChange(long time)
    {
        changes++;
        NoteProgress(time);
    }

    private void NoteProgress(long time)
    {
        (progressAt, hasRested) = (time, false);
        restsAt = hasNewText ? time + Math.Max(ShortestRest, LongerThanPace) : Never;
        settlesAt = time + Math.Max(ShortestStand, LongerThanPace);
    }

    private void FinishNow()
    {
        MayBeFinished?.Invoke();
        Finish();
    }

    private void Finish()
    {
        hasBeenOn |= glass.IsOn;
        BeginScreen();
        Finished?.Invoke();
    }

    private void BeginScreen() => (firstStroke, nextCell, hasRested, hasNewText) = (stroke + 1, -1, false, false);
}
