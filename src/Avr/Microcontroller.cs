using RenodeLcd.State;

namespace RenodeLcd.Avr;

internal enum ResetCause
{
    PowerOn,
    External,
    Watchdog,
}

/// <summary>
/// A whole ATmega, as front ends see it. It runs only inside <see cref="RunUntil"/>, on the caller's thread. During
/// every event and device call, <see cref="Cycle"/> and <see cref="Nanoseconds"/> are those of what is being reported.
/// </summary>
internal sealed class Microcontroller : IPersistent
{
    public const long SlowestClockHertz = 1000;
    public const long FastestClockHertz = 100_000_000;

    // Centuries at any clock, and far enough from overflow.
    private const long LastCycle = 1L << 60;

    private readonly Clock clock;
    private readonly Clock.Alarm circuitAlarm;
    private readonly IoSpace io;
    private readonly InterruptController interrupts;
    private readonly Dictionary<ResetCause, Bit> resetFlags;
    private readonly List<(string Name, IOnChipPeripheral Peripheral)> peripherals = [];
    private ResetCause? pendingReset;
    private bool isRunning;
    private volatile bool isStopRequested;
    private SenderWatch? senders;

    public Microcontroller(Chip chip, long clockHertz)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(clockHertz, SlowestClockHertz);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(clockHertz, FastestClockHertz);
        Chip = chip;
        clock = new Clock(clockHertz);
        io = new IoSpace(chip);
        interrupts = new InterruptController(chip, clock);
        Flash = new Flash(chip);
        Fuses = new Fuses(chip);
        // A programmer holds the chip in reset.
        Fuses.Changed += () => Reset(ResetCause.PowerOn);
        Sleep = Add("sleep", new SleepController(io));
        Cpu = new AvrCpu(chip, clock, Flash, Fuses, io, interrupts, Sleep);
        Timeline = new Timeline(() => clock.Nanoseconds);
        circuitAlarm = clock.CreateRealTimeAlarm("circuit", RingCircuit);
        Timeline.Rescheduled += ScheduleCircuit;
        Timeline.QuietEnded += interrupts.RefreshAll;
        Ports = chip.Ports.ToDictionary(port => port.Letter, port =>
            Add($"port{port.Letter}", new Port(port, chip.HasPinToggling, io, clock, Timeline)));

        var parts = new ChipParts(clock, io, interrupts, Sleep, Ports);
        ExternalInterrupts.Connect(chip, parts);
        foreach (var timer in chip.Timers)
        {
            Add($"timer{timer.Number}", new TimerCounter(timer, parts));
        }
        Usarts = [.. chip.Usarts.Select(usart => Add($"usart{usart.Suffix}", new Usart(usart, parts)))];
        Twi = Add("twi", new Twi(chip.Twi, parts));
        Spi = Add("spi", new Spi(chip.Spi, parts));
        Adc = Add("adc", new Adc(chip.Adc, parts));
        Eeprom = Add("eeprom", new Eeprom(chip.Eeprom, parts, Cpu));
        Add("selfProgramming", new SelfProgramming(chip, parts, Cpu, Flash, Fuses));
        if (chip.JtagPins.Count > 0)
        {
            Add("jtag", new Jtag(chip.JtagPins, Fuses, parts));
        }
        // After the timers, which follow a change of rate and must have been reset by then.
        if (io.FindBit("CLKPCE") is { } changeEnable)
        {
            Add("clockPrescaler", new ClockPrescaler(changeEnable, Fuses, parts));
        }
        // A run up to a time must work out its last cycle anew.
        clock.DivisorChanged += Cpu.RequestStop;
        var watchdog = Add("watchdog", new Watchdog(chip.Watchdog, parts));
        Cpu.WatchdogKicked += watchdog.Kick;
        watchdog.Expired += () =>
        {
            io.WarnOnce("The watchdog reset the chip. If that is not meant, call wdt_reset more often.");
            Reset(ResetCause.Watchdog);
        };

        foreach (var name in chip.GeneralPurposeRegisters)
        {
            io.Register(name);
        }
        DigitalInputDisable.Connect(chip, io);
        Omissions.Connect(parts);
        resetFlags = new()
        {
            [ResetCause.PowerOn] = io.Bit("PORF"),
            [ResetCause.External] = io.Bit("EXTRF"),
            [ResetCause.Watchdog] = io.Bit("WDRF"),
        };
        io.Warning += message => Warning?.Invoke(message, Cpu.ProgramCounter);
        Reset(ResetCause.PowerOn);
    }

    /// <summary>What is not modelled or looks wrong, once each, with the instruction's byte address.</summary>
    public event Action<string, uint>? Warning;

    public Chip Chip { get; }

    /// <summary>The oscillator's, which CLKPR may divide.</summary>
    public long ClockHertz => clock.OscillatorHertz;

    /// <summary>After the prescaler.</summary>
    public double CpuHertz => (double)clock.OscillatorHertz / clock.Divisor;

    /// <summary>Since the chip was built. A reset does not restart it.</summary>
    public long Cycle => clock.Now;

    public long Nanoseconds => clock.Nanoseconds;

    /// <summary>Set when a run ends with <see cref="StopReason.Fault"/>.</summary>
    public Fault? Fault => Cpu.Fault;

    /// <summary>The time of the circuit around the chip.</summary>
    public Timeline Timeline { get; }

    /// <summary>By letter.</summary>
    public IReadOnlyDictionary<char, Port> Ports { get; }

    public IReadOnlyList<Usart> Usarts { get; }

    public Twi Twi { get; }

    public Spi Spi { get; }

    public Adc Adc { get; }

    public AvrCpu Cpu { get; }

    /// <summary>The handler or task that is running. They are followed from the first question on.</summary>
    public Sender Sender => (senders ??= new SenderWatch(Cpu)).Current;

    public Flash Flash { get; }

    public Fuses Fuses { get; }

    public Eeprom Eeprom { get; }

    public SleepController Sleep { get; }

    /// <summary>Loads an ELF segment at its physical address, or a HEX record. Lock bits are ignored.</summary>
    /// <exception cref="InvalidDataException">It does not fit; the message is for the user.</exception>
    public void Load(uint address, ReadOnlySpan<byte> image)
    {
        switch (address)
        {
            case < AddressSpace.Data:
                RequireRoom("flash", address + image.Length, Chip.FlashBytes);
                Flash.Write((int)address, image);
                break;
            case < AddressSpace.Eeprom:
                // SRAM: the start-up code copies its contents from flash.
                RequireRoom("data memory", address - AddressSpace.Data + image.Length, Chip.SramEnd + 1);
                break;
            case < AddressSpace.Fuses:
                RequireRoom("EEPROM", address - AddressSpace.Eeprom + image.Length, Chip.Eeprom.Bytes);
                image.CopyTo(Eeprom.Cells[(int)(address - AddressSpace.Eeprom)..]);
                break;
            case < AddressSpace.Locks:
                RequireRoom("fuses", address - AddressSpace.Fuses + image.Length, Chip.FuseBytes);
                Fuses.Load((int)(address - AddressSpace.Fuses), image);
                break;
            case >= AddressSpace.End:
                throw new InvalidDataException(
                    $"The firmware has bytes at 0x{address:X}, where an AVR has no memory. "
                    + $"Build it for the {Chip.Name}.");
        }
    }

    /// <summary>Runs whole instructions, so it can pass the cycle by a few.</summary>
    public StopReason RunUntil(long cycle) => Run(cycle, Clock.Never);

    public StopReason RunUntilTime(long nanoseconds) => Run(Clock.Never, clock.ToPeriods(nanoseconds));

    /// <summary>Ends the run after the current instruction. A callback or another thread may call it.</summary>
    public void Stop()
    {
        isStopRequested = true;
        Cpu.RequestStop();
    }

    /// <summary>From a callback, it takes effect after the current instruction and the run goes on.</summary>
    public void Reset(ResetCause cause = ResetCause.External)
    {
        if (isRunning)
        {
            pendingReset = cause;
            Cpu.RequestStop();
        }
        else
        {
            ResetNow(cause);
        }
    }

    /// <summary>
    /// Fills in the byte address of the current instruction, then one inside each calling or interrupted instruction,
    /// innermost first. Returns how many it found.
    /// </summary>
    public int GetCallStack(Span<uint> addresses) => Cpu.GetCallStack(addresses);

    /// <summary>Restoring raises no event. Attached devices and breakpoints are not part of the state.</summary>
    public void Persist(StateArchive archive)
    {
        archive.Child("clock", clock);
        archive.Child("io", io);
        archive.Child("flash", Flash);
        archive.Child("fuses", Fuses);
        archive.Child("cpu", Cpu);
        peripherals.ForEach(entry => archive.Child(entry.Name, entry.Peripheral));
        interrupts.RefreshAll();
    }

    private StopReason Run(long cycle, long period)
    {
        isRunning = true;
        try
        {
            while (true)
            {
                var limit = Math.Min(cycle, clock.CycleAt(period));
                var reason = Cpu.RunUntil(Math.Min(limit, LastCycle));
                if (pendingReset is { } cause)
                {
                    ResetNow(cause);
                }
                if (reason != StopReason.Requested || isStopRequested)
                {
                    isStopRequested &= reason != StopReason.Requested;
                    return reason;
                }
            }
        }
        finally
        {
            isRunning = false;
        }
    }

    private T Add<T>(string name, T peripheral) where T : IOnChipPeripheral
    {
        peripherals.Add((name, peripheral));
        return peripheral;
    }

    private void ScheduleCircuit() =>
        circuitAlarm.SetAt(Timeline.NextDue == Timeline.Never ? Clock.Never : clock.ToPeriods(Timeline.NextDue));

    private void RingCircuit()
    {
        Timeline.CatchUp();
        ScheduleCircuit();
    }

    private void RequireRoom(string memory, long needed, int size)
    {
        if (needed > size)
        {
            throw new InvalidDataException(
                $"The firmware needs {needed} bytes of {memory}, and the {Chip.Name} has {size}. "
                + "Build it for this chip.");
        }
    }

    private void ResetNow(ResetCause cause)
    {
        pendingReset = null;
        // The flags of earlier resets stay until the firmware clears them or the power goes.
        var raised = resetFlags.Values.Where(flag => flag.IsSet && cause != ResetCause.PowerOn).ToList();
        clock.CancelAlarms();
        ScheduleCircuit();
        io.Reset();
        raised.Add(resetFlags[cause]);
        raised.ForEach(flag => flag.IsSet = true);
        peripherals.ForEach(entry => entry.Peripheral.Reset());
        Cpu.Reset();
        senders?.Reset();
        interrupts.RefreshAll();
    }
}
