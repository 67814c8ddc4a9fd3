namespace RenodeLcd.Lcd.Checking;

/// <summary>Shows each pulse and transfer of one controller to the rules, before the controller acts on it.</summary>
internal sealed class Checker(CheckContext context) : IPersistent
{
    private readonly BusyRules busy = new(context);
    private readonly NibbleRules nibbles = new(context);
    private readonly InitialisationRules initialisation = new(context);
    private readonly ContentRules content = new(context);
    private readonly ErrataRules errata = new(context);
    private readonly DisplayOffRule displayOff = new(context);
    private readonly FlickerRule flicker = new(context);
    private readonly SupplyRule supply = new(context);

    public BusTimingRules Timing { get; } = new(context);

    public InterruptionRules Interruptions { get; } = new(context);

    public ReadRules Reads { get; } = new(context);

    public void PowerOn(long time)
    {
        initialisation.PowerOn(time);
        displayOff.PowerOn();
        HostWasReset();
    }

    public void HostWasReset()
    {
        initialisation.Restart();
        busy.HostWasReset();
        nibbles.HostWasReset();
        errata.HostWasReset();
        Interruptions.HostWasReset();
        Timing.Release();
        context.HasLostPulseInDoubt = false;
    }

    public void CheckPulse(in Pulse pulse, bool isAccepted)
    {
        Interruptions.CheckPulse(pulse, isAccepted);
        Timing.EnableFell(pulse);
        busy.CheckPulse(pulse, isAccepted);
        nibbles.CheckPulse(pulse, isAccepted);
        initialisation.CheckPulse(pulse, isAccepted);
        if (pulse.Operation.IsRead() && isAccepted)
        {
            Reads.CheckPulse(pulse);
            errata.NoteRead(pulse);
        }
    }

    public void CheckTransfer(Operation operation, byte value, long time)
    {
        // A byte made of the halves of two is an accident: a reset made it, or one finding says so already.
        if (operation is Operation.StatusRead || nibbles.IsByteTorn)
        {
            return;
        }
        if (!context.IsSettling)
        {
            supply.CheckTransfer(operation);
            content.CheckTransfer(operation, value);
            displayOff.CheckTransfer(operation, value, time);
            flicker.CheckTransfer(operation, value, time);
            errata.CheckTransfer(operation, value, time);
            if (operation is Operation.DataRead)
            {
                Reads.CheckDataRead();
            }
        }
        initialisation.CheckTransfer(operation, value, time);
    }

    public void Persist(StateArchive archive)
    {
        context.IsSettling = archive.Value("isSettling", context.IsSettling);
        context.HasLostPulseInDoubt = archive.Value("hasLostPulseInDoubt", context.HasLostPulseInDoubt);
        archive.Child("timing", Timing);
        archive.Child("reads", Reads);
        archive.Child("busy", busy);
        archive.Child("nibbles", nibbles);
        archive.Child("initialisation", initialisation);
        archive.Child("content", content);
        archive.Child("errata", errata);
        archive.Child("displayOff", displayOff);
        archive.Child("flicker", flicker);
        archive.Child("supply", supply);
    }
}
