using Antmicro.Renode.Core;
using Antmicro.Renode.Logging;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    public sealed partial class I2cMaster
    {
        /// <summary>
        /// The registers of every family but the F1 and F4 (RM0091, 26.4.9), where CR2 describes a whole transfer and
        /// the speed is in TIMINGR.
        /// </summary>
        private sealed class NewerRegisters : IPersistent
        {
            private const int Control = 0x00, Transfer = 0x04, Timing = 0x10, Status = 0x18, Clear = 0x1C;
            private const int ReceiveData = 0x24, TransmitData = 0x28;

            private const uint EndInterrupt = 1 << 6, AnalogFilterOff = 1 << 12;
            private const uint TransmitDma = 1 << 14, ReceiveDma = 1 << 15;
            private const uint Reads = 1 << 10, StartAsked = 1 << 13, StopAsked = 1 << 14;
            private const uint Reload = 1 << 24, AutoEnd = 1 << 25;

            // In CR1, the bit of the same place enables the interrupt of the second to the fifth of these.
            private const uint Empty = 1 << 0, WantsByte = 1 << 1, HasByte = 1 << 2, Refused = 1 << 4, Stopped = 1 << 5;
            private const uint Complete = 1 << 6, WantsReload = 1 << 7, BusBusy = 1 << 15;

            // Each edge of SCL has to pass the filters and be synchronised. These are the shortest that it takes.
            private const long SyncTicks = 2, AnalogFilterNanoseconds = 50;

            private static readonly RegisterField Target = new(Transfer, 1, 7), ByteCount = new(Transfer, 16, 8);
            private static readonly RegisterField LowTime = new(Timing, 0, 8), HighTime = new(Timing, 8, 8);
            private static readonly RegisterField Prescaler = new(Timing, 28, 4), DigitalFilter = new(Control, 8, 4);

            private readonly I2cMaster master;
            private int bytesToBegin;
            private bool isHoldingByte;
            private bool hasWarnedOfClock;

            public NewerRegisters(I2cMaster master) => this.master = master;

            private ref uint Flags => ref master.Register(Status);

            public void Reset()
            {
                Abandon();
                UpdateOutputs();
            }

            public uint Read(int offset)
            {
                var value = master.Register(offset);
                if (offset is Status or Transfer)
                {
                    master.Cpu.Polling.ReadFlags(master, value, master.AlarmTime);
                }
                else if (offset == ReceiveData && Has(Status, HasByte))
                {
                    master.Cpu.Polling.Break();
                    Flags &= ~HasByte;
                    master.DmaReceive.Unset();
                    Proceed(master.Cpu.Now);
                }
                return value;
            }

            public void Write(int offset, uint value)
            {
                switch (offset)
                {
                    case Transfer:
                        WriteTransfer(value);
                        break;
                    case Status:
                        Flags |= value & Empty;
                        break;
                    case Clear:
                        Flags &= ~(value & (Refused | Stopped));
                        break;
                    case TransmitData when Has(Status, Empty):
                        master.Register(TransmitData) = (byte)value;
                        Flags &= ~Empty;
                        master.DmaTransmit.Unset();
                        break;
                    case < Status:
                        master.Register(offset) = value;
                        break;
                }
                Proceed(master.Cpu.Now);
            }

            public void Finish(Activity finished, long time)
            {
                switch (finished)
                {
                    case Activity.Addressing:
                        master.SetFlags(Transfer, StartAsked, false);
                        bytesToBegin = master.Get(ByteCount);
                        Flags |= master.CallDevice(master.Get(Target), Has(Transfer, Reads)) ? 0 : Refused;
                        break;
                    case Activity.Transmitting:
                        master.isAddressed = master.Device?.Write(master.shiftRegister) == true;
                        Flags |= master.isAddressed ? 0 : Refused;
                        break;
                    case Activity.Receiving:
                        master.shiftRegister = master.Device?.Read() ?? IdleBus;
                        isHoldingByte = true;
                        break;
                    case Activity.Stopping:
                        master.SetFlags(Transfer, StopAsked, false);
                        Flags = Flags & ~BusBusy | Stopped;
                        break;
                }
                Proceed(time);
            }

            public void OnFrequencyChanged()
            {
                if (master.IsClocked && Has(Control, Enable))
                {
                    Proceed(master.Cpu.Now);
                }
            }

            public void Persist(StateArchive archive)
            {
                archive.Value("bytesToBegin", ref bytesToBegin);
                archive.Value("isHoldingByte", ref isHoldingByte);
            }

            private bool Has(int offset, uint flags) => master.IsSet(offset, flags);

            // Only the hardware clears START and STOP.
            private void WriteTransfer(uint value)
            {
                if ((value & StartAsked) != 0)
                {
                    master.Devices.AskForStart();
                }
                master.Register(Transfer) = value | master.Register(Transfer) & (StartAsked | StopAsked);
                if (Has(Status, WantsReload) && master.Get(ByteCount) != 0)
                {
                    Flags &= ~WantsReload;
                    bytesToBegin = master.Get(ByteCount);
                }
            }

            private bool HasClock()
            {
                if (master.KernelClock.Hertz == 0 && Has(Transfer, StartAsked) && !hasWarnedOfClock)
                {
                    hasWarnedOfClock = true;
                    master.Log(LogLevel.Warning,
                        "The clock that the RCC selects for this I2C is off, so nothing is sent. Switch it on first.");
                }
                return master.KernelClock.Hertz > 0;
            }

            private void Proceed(long time)
            {
                if (!Has(Control, Enable))
                {
                    Abandon();
                }
                if (isHoldingByte && !Has(Status, HasByte))
                {
                    master.Register(ReceiveData) = master.shiftRegister;
                    Flags |= HasByte;
                    isHoldingByte = false;
                }
                if (master.activity == Activity.None && !isHoldingByte && HasClock())
                {
                    BeginNextActivity(time);
                }
                UpdateOutputs();
            }

            private void BeginNextActivity(long time)
            {
                var isAtEnd = bytesToBegin == 0 && !Has(Transfer, Reload) && !Has(Status, WantsReload);
                if (!Has(Status, BusBusy))
                {
                    master.SetFlags(Transfer, StopAsked, Has(Transfer, StopAsked) && Has(Transfer, StartAsked));
                    if (Has(Transfer, StartAsked))
                    {
                        BeginStart(time);
                    }
                }
                else if (Has(Status, Complete) && Has(Transfer, StartAsked) && !Has(Transfer, StopAsked))
                {
                    master.EndTransfer(isRestart: true);
                    BeginStart(time);
                }
                else if (!master.isAddressed || Has(Transfer, StopAsked)
                    || (isAtEnd && Has(Transfer, AutoEnd) && !Has(Status, Complete)))
                {
                    master.EndTransfer(isRestart: false);
                    Flags &= ~(Complete | WantsReload);
                    Begin(Activity.Stopping, clocks: 1, time);
                }
                else if (bytesToBegin > 0)
                {
                    BeginByte(time);
                }
                else if (!Has(Status, Complete | WantsReload))
                {
                    // The clock is held low from here, unless the next start has been asked for already.
                    Flags |= isAtEnd ? Complete : WantsReload;
                    BeginNextActivity(time);
                }
            }

            private void BeginStart(long time)
            {
                Flags = Flags & ~Complete | BusBusy;
                Begin(Activity.Addressing, 1 + ClocksPerByte, time);
            }

            private void BeginByte(long time)
            {
                if (master.isReceiving)
                {
                    bytesToBegin--;
                    Begin(Activity.Receiving, ClocksPerByte, time);
                }
                else if (!Has(Status, Empty))
                {
                    bytesToBegin--;
                    master.shiftRegister = (byte)master.Register(TransmitData);
                    Flags |= Empty;
                    Begin(Activity.Transmitting, ClocksPerByte, time);
                }
            }

            private void Begin(Activity next, int clocks, long time)
            {
                var ticks = (master.Get(LowTime) + 1 + master.Get(HighTime) + 1) * (master.Get(Prescaler) + 1)
                    + 2 * (SyncTicks + master.Get(DigitalFilter));
                master.activity = next;
                master.AlarmTime = master.KernelClock.TimeAfter(time, clocks * ticks)
                    + (Has(Control, AnalogFilterOff) ? 0 : clocks * 2 * AnalogFilterNanoseconds);
            }

            private void Abandon()
            {
                master.DropTransfer();
                master.SetFlags(Transfer, StartAsked | StopAsked, false);
                (Flags, bytesToBegin, isHoldingByte) = (Empty, 0, false);
            }

            private void UpdateOutputs()
            {
                master.SetFlags(Status, WantsByte,
                    master.isAddressed && !master.isReceiving && bytesToBegin > 0 && Has(Status, Empty));
                master.Pins.Use(Has(Control, Enable) ? SclAndSda : 0, newLevels: SclAndSda);
                master.EventInterrupt.Set(Has(Control, Flags & (WantsByte | HasByte | Refused | Stopped))
                    || (Has(Control, EndInterrupt) && Has(Status, Complete | WantsReload)));
                master.DmaTransmit.Set(Has(Control, TransmitDma) && Has(Status, WantsByte));
                master.DmaReceive.Set(Has(Control, ReceiveDma) && Has(Status, HasByte));
            }
        }
    }
}
