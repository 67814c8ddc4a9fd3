using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// "Boot Loader Support": SPM fills the page buffer, erases a page or writes one; the last two take 4.5 ms.
/// The flash stays readable meanwhile. Not modelled: reading the fuses, the lock bits or the signature row.
/// </summary>
internal sealed class SelfProgramming : IOnChipPeripheral
{
    private const long ProgrammingTime = 4500 * Duration.Microsecond;

    private readonly Chip chip;
    private readonly ChipParts parts;
    private readonly AvrCpu cpu;
    private readonly Flash flash;
    private readonly Fuses fuses;
    private readonly Bit enable, erasePage, writePage, enableReading;
    private readonly Clock.Alarm commandEnd;
    private readonly byte[] pageBuffer;
    private bool isProgramming;

    public SelfProgramming(Chip chip, ChipParts parts, AvrCpu cpu, Flash flash, Fuses fuses)
    {
        (this.chip, this.parts, this.cpu, this.flash, this.fuses) = (chip, parts, cpu, flash, fuses);
        pageBuffer = new byte[chip.FlashPageBytes];
        enable = parts.Io.Bit("SPMEN").AsReadOnly();
        erasePage = parts.Io.Bit("PGERS");
        writePage = parts.Io.Bit("PGWRT");
        enableReading = parts.Io.Bit("RWWSRE");
        commandEnd = parts.Clock.CreateRealTimeAlarm("selfProgramming", FinishCommand);

        var interruptEnable = parts.Io.Bit("SPMIE");
        parts.Interrupts.Connect("SPM_READY", () => interruptEnable.IsSet && !enable.IsSet, null, enable.Register);
        enable.OnOneWritten(() =>
        {
            if (!isProgramming)
            {
                enable.IsSet = true;
                commandEnd.SetAfterTimedSequence();
            }
        });
        cpu.ProgramStored += StoreProgramMemory;
    }

    public void Reset()
    {
        isProgramming = false;
        Array.Fill(pageBuffer, Flash.ErasedByte);
    }

    public void Persist(StateArchive archive)
    {
        archive.Values<byte>("pageBuffer", pageBuffer);
        archive.Value("isProgramming", ref isProgramming);
    }

    private void StoreProgramMemory()
    {
        if (cpu.ProgramCounter < fuses.BootStart)
        {
            parts.Io.WarnOnce("SPM has no effect outside the boot section. Link that code into the boot section.");
            return;
        }
        if (!enable.IsSet || isProgramming)
        {
            return;
        }

        var address = cpu.ExtendedZ & (chip.FlashBytes - 2);
        var offset = address % pageBuffer.Length;
        if (erasePage.IsSet || writePage.IsSet)
        {
            ProgramPage(address - offset);
            return;
        }
        if (enableReading.IsSet)
        {
            Array.Fill(pageBuffer, Flash.ErasedByte);
        }
        else
        {
            cpu.Registers[..2].CopyTo(pageBuffer.AsSpan(offset));
        }
        FinishCommand();
    }

    private void ProgramPage(int start)
    {
        Span<byte> page = stackalloc byte[pageBuffer.Length];
        page.Fill(Flash.ErasedByte);
        if (!erasePage.IsSet)
        {
            // Writing can only clear bits.
            for (var offset = 0; offset < page.Length; offset++)
            {
                page[offset] = (byte)(pageBuffer[offset] & flash.ReadByte(start + offset));
            }
            Array.Fill(pageBuffer, Flash.ErasedByte);
        }
        flash.Write(start, page);
        for (var offset = 0; offset < page.Length; offset++)
        {
            cpu.Watcher?.Invoke(new((uint)(start + offset), IsWrite: true, page[offset]));
        }
        isProgramming = true;
        commandEnd.SetAfter(parts.Clock.ToPeriods(ProgrammingTime));
    }

    private void FinishCommand() =>
        isProgramming = enable.IsSet = erasePage.IsSet = writePage.IsSet = enableReading.IsSet = false;
}
