using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// "EEPROM Data Memory". A write takes the time in the chip's table, and holds the CPU for 2 cycles; a read holds it
/// for 4. A cell changes as its write starts, since even a reset lets a write finish. Not modelled: wear.
/// </summary>
internal sealed class Eeprom : IOnChipPeripheral
{
    private const byte Erased = 0xFF;
    private const int ReadStallCycles = 4;
    private const int WriteStallCycles = 2;

    private readonly EepromDescription description;
    private readonly Clock clock;
    private readonly AvrCpu cpu;
    private readonly byte[] cells;
    private readonly IoRegister addressLow, addressHigh, data;
    private readonly Bit readEnable, writeEnable, masterWriteEnable;
    private readonly BitField programmingMode;
    private readonly Clock.Alarm writeEnd, masterEnableEnd;

    public Eeprom(EepromDescription description, ChipParts parts, AvrCpu cpu)
    {
        (this.description, clock, this.cpu) = (description, parts.Clock, cpu);
        cells = new byte[description.Bytes];
        Array.Fill(cells, Erased);

        var io = parts.Io;
        addressLow = io.Register("EEARL");
        addressHigh = io.Register("EEARH");
        data = io.Register("EEDR");
        readEnable = io.Bit("EERE").AsReadOnly();
        writeEnable = io.Bit(description.WriteEnable).AsReadOnly();
        masterWriteEnable = io.Bit(description.MasterWriteEnable).AsReadOnly();
        programmingMode = io.Field("EEPM");
        writeEnd = clock.CreateRealTimeAlarm("eepromWrite", () => writeEnable.IsSet = false);
        masterEnableEnd = clock.CreateAlarm("eepromMasterEnable", () => masterWriteEnable.IsSet = false);

        var interruptEnable = io.Bit("EERIE");
        parts.Interrupts.Connect(
            "EE_READY", () => interruptEnable.IsSet && !writeEnable.IsSet, null, interruptEnable.Register);
        writeEnable.Register.Written += Control;
    }

    private enum Mode
    {
        EraseAndWrite,
        EraseOnly,
        WriteOnly,
    }

    public Span<byte> Cells => cells;

    private int Address => ((addressHigh.Value << 8) | addressLow.Value) % cells.Length;

    private ref byte AddressedCell => ref cells[Address];

    public void Reset()
    {
    }

    public void Persist(StateArchive archive) => archive.Values<byte>("cells", cells);

    private void Control(byte value)
    {
        if (writeEnable.IsSet)
        {
            return;
        }
        if (writeEnable.IsSetIn(value) && masterWriteEnable.IsSet)
        {
            StartWrite();
        }
        else if (masterWriteEnable.IsSetIn(value) && !writeEnable.IsSetIn(value))
        {
            masterWriteEnable.IsSet = true;
            masterEnableEnd.SetAfterTimedSequence();
        }
        else if (readEnable.IsSetIn(value))
        {
            data.Value = AddressedCell;
            cpu.Watcher?.Invoke(new(AddressSpace.Eeprom + (uint)Address, IsWrite: false, AddressedCell));
            cpu.Stall(ReadStallCycles);
        }
    }

    private void StartWrite()
    {
        (AddressedCell, var microseconds) = (Mode)programmingMode.Value switch
        {
            Mode.EraseOnly => (Erased, description.HalfWriteMicroseconds),
            Mode.WriteOnly => ((byte)(AddressedCell & data.Value), description.HalfWriteMicroseconds),
            _ => (data.Value, description.WriteMicroseconds),
        };
        writeEnable.IsSet = true;
        writeEnd.SetAfter(clock.ToPeriods(microseconds * Duration.Microsecond));
        cpu.Watcher?.Invoke(new(AddressSpace.Eeprom + (uint)Address, IsWrite: true, AddressedCell));
        cpu.Stall(WriteStallCycles);
    }
}
