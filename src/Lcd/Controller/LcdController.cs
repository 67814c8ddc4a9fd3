namespace RenodeLcd.Lcd.Controller;

/// <summary>
/// An HD44780 or KS0066 from its registers inward; it knows nothing of pins or nibbles.
/// An instruction takes effect at once and then keeps the busy flag set for its execution time. Only the address
/// counter, as firmware reads it, lags. Not emulated: the drive waveforms, and the damage that the errata of Return
/// Home and of shifts after a CGRAM read may do, which the checker reports instead.
/// </summary>
internal sealed class LcdController(ExecutionTimes times) : IPersistent
{
    public const byte Space = 0x20;

    /// <summary>In what a status read gives. The other bits are the address counter.</summary>
    public const byte BusyBit = 0x80;

    private byte addressBeforeAccess;

    public DisplayRam Ddram { get; } = new();

    public CharacterGeneratorRam Cgram { get; } = new();

    public BusyFlag Busy { get; } = new();

    public byte AddressCounter { get; private set; }

    public bool AddressesCgram { get; private set; }

    /// <summary>What the next data read will return.</summary>
    public byte DataRegister { get; private set; }

    /// <summary>Whether the data register holds the byte at the address counter.</summary>
    public bool IsPrefetched { get; private set; }

    public EntryMode EntryMode { get; private set; }

    public DisplayControl DisplayControl { get; private set; }

    public Function Function { get; private set; }

    /// <summary>How many places the display is shifted to the left, modulo the size of the RAM.</summary>
    public int Shift { get; private set; }

    // KS0066U, "Initializing".
    public void PowerOn(long time)
    {
        FunctionSet(new Function(EightBit: true, TwoLines: false, TallFont: false));
        DisplayControl = default;
        EntryMode = default;
        ClearDisplay();
        Cgram.PowerOn();
        DataRegister = Space;
        Busy.Set(time, times.PowerOn, BusyCause.PowerOn);
    }

    public void Execute(Instruction instruction, long time)
    {
        switch (instruction.Kind)
        {
            case InstructionKind.ClearDisplay:
                ClearDisplay();
                break;
            case InstructionKind.ReturnHome:
                ReturnHome();
                break;
            case InstructionKind.EntryModeSet:
                EntryMode = instruction.EntryMode;
                break;
            case InstructionKind.DisplayControl:
                DisplayControl = instruction.DisplayControl;
                break;
            case InstructionKind.CursorOrDisplayShift:
                CursorOrDisplayShift(instruction);
                break;
            case InstructionKind.FunctionSet:
                FunctionSet(instruction.Function);
                break;
            case InstructionKind.SetCgramAddress:
                SetCgramAddress(instruction.Address);
                break;
            case InstructionKind.SetDdramAddress:
                SetDdramAddress(instruction.Address);
                break;
        }
        var duration = instruction.IsClearOrHome ? times.ClearOrHome : times.Instruction;
        Busy.Set(time, duration, BusyCause.Instruction, instruction);
    }

    // KS0066U, "Read Busy Flag & Address". The HD44780U moves the counter some time after the flag falls.
    public byte ReadBusyFlagAndAddress(long time)
    {
        var isAccessUnderWay = Busy.Cause is BusyCause.DataWrite or BusyCause.DataRead
            && time < Busy.Until + times.AddressLag;
        return (byte)((Busy.IsSetAt(time) ? BusyBit : 0) | (isAccessUnderWay ? addressBeforeAccess : AddressCounter));
    }

    // KS0066U, "Write data to RAM": the byte stays in the data register, where a read would find it.
    public void WriteDataToRam(byte data, long time)
    {
        if (AddressesCgram)
        {
            Cgram[AddressCounter] = data;
        }
        else
        {
            Ddram[AddressCounter] = data;
            if (EntryMode.ShiftsDisplay)
            {
                ShiftDisplayLeft((int)EntryMode.Direction);
            }
        }
        DataRegister = data;
        IsPrefetched = false;
        FinishAccess(time, BusyCause.DataWrite);
    }

    // KS0066U, "Read data from RAM": gives the data register, then fetches the next byte into it. Never shifts.
    public byte ReadDataFromRam(long time)
    {
        var data = DataRegister;
        FinishAccess(time, BusyCause.DataRead);
        Prefetch();
        return data;
    }

    // KS0066U, Figures 2 and 3: each line shifts round by itself. In 1-line mode nothing drives the second.
    public int? AddressShownAt(int line, int position) => line > 0 && !Function.TwoLines
        ? null
        : line * DisplayRam.SecondLine + (position + Shift) % Ddram.LineLength;

    public void Persist(StateArchive archive)
    {
        archive.Child("ddram", Ddram);
        archive.Child("cgram", Cgram);
        archive.Child("busy", Busy);
        archive.Value("addressBeforeAccess", ref addressBeforeAccess);
        AddressCounter = archive.Value("addressCounter", AddressCounter);
        AddressesCgram = archive.Value("addressesCgram", AddressesCgram);
        DataRegister = archive.Value("dataRegister", DataRegister);
        IsPrefetched = archive.Value("isPrefetched", IsPrefetched);
        Shift = archive.Value("shift", Shift);
        EntryMode = new(
            archive.Value("direction", EntryMode.Direction),
            archive.Value("shiftsDisplay", EntryMode.ShiftsDisplay));
        DisplayControl = new(
            archive.Value("displayOn", DisplayControl.DisplayOn),
            archive.Value("underline", DisplayControl.Underline),
            archive.Value("blink", DisplayControl.Blink));
        FunctionSet(new(
            archive.Value("eightBit", Function.EightBit),
            archive.Value("twoLines", Function.TwoLines),
            archive.Value("tallFont", Function.TallFont)));
    }

    // KS0066U, "Clear Display": also resets I/D, but leaves SH as it was.
    private void ClearDisplay()
    {
        Ddram.Fill(Space);
        ReturnHome();
        EntryMode = EntryMode with { Direction = Direction.Increment };
    }

    // KS0066U, "Return Home". It is not among the instructions that load the data register.
    private void ReturnHome()
    {
        AddressesCgram = false;
        AddressCounter = 0;
        Shift = 0;
        IsPrefetched = false;
    }

    // KS0066U, "Cursor or Display Shift", Table 6. A cursor shift loads the data register from DDRAM only.
    private void CursorOrDisplayShift(Instruction instruction)
    {
        if (instruction.IsDisplayShift)
        {
            ShiftDisplayLeft(instruction.ShiftsRight ? -1 : 1);
            return;
        }
        MoveAddressCounter(instruction.ShiftsRight ? Direction.Increment : Direction.Decrement);
        IsPrefetched = false;
        if (!AddressesCgram)
        {
            Prefetch();
        }
    }

    private void FunctionSet(Function function)
    {
        Function = function;
        Ddram.TwoLines = function.TwoLines;
        if (!AddressesCgram)
        {
            AddressCounter = Ddram.Normalize(AddressCounter);
        }
    }

    private void SetCgramAddress(byte address)
    {
        AddressesCgram = true;
        AddressCounter = address;
        Prefetch();
    }

    private void SetDdramAddress(byte address)
    {
        AddressesCgram = false;
        AddressCounter = Ddram.Normalize(address);
        Prefetch();
    }

    private void Prefetch()
    {
        DataRegister = AddressesCgram ? Cgram[AddressCounter] : Ddram[AddressCounter];
        IsPrefetched = true;
    }

    private void FinishAccess(long time, BusyCause access)
    {
        addressBeforeAccess = AddressCounter;
        MoveAddressCounter(EntryMode.Direction);
        Busy.Set(time, times.Data, access);
    }

    private void MoveAddressCounter(Direction direction) => AddressCounter = AddressesCgram
        ? CharacterGeneratorRam.Next(AddressCounter, direction)
        : Ddram.Next(AddressCounter, direction);

    private void ShiftDisplayLeft(int places) => Shift = (Shift + places + DisplayRam.Size) % DisplayRam.Size;
}
