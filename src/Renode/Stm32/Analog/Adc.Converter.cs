using System;
using Antmicro.Renode.Core;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    public sealed partial class Adc
    {
        /// <summary>One converter, with its regular and injected sequences (RM0008, 11.3).</summary>
        private sealed partial class Converter : IPersistent
        {
            private const int Status = 0x00, Control1 = 0x04, Control2 = 0x08, SampleTimes = 0x10, Offsets = 0x14;
            private const int HighThreshold = 0x24, LowThreshold = 0x28, SequenceLength = 0x2C, Sequence = 0x34;
            private const int InjectedSequence = 0x38, InjectedData = 0x3C, Data = 0x4C;

            private const uint Watchdog = 1 << 0, Ended = 1 << 1, InjectedEnded = 1 << 2;
            private const uint InjectedStarted = 1 << 3, Started = 1 << 4;
            private const uint EndInterrupt = 1 << 5, WatchdogInterrupt = 1 << 6, InjectedInterrupt = 1 << 7;
            private const uint Scan = 1 << 8, WatchesOne = 1 << 9, AutoInjection = 1 << 10, Discontinuous = 1 << 11;
            private const uint WatchesInjected = 1 << 22, WatchesRegular = 1 << 23;
            private const uint On = 1 << 0, Continuous = 1 << 1, Calibration = 3 << 2, DmaEnable = 1 << 8;
            private const uint LeftAligned = 1 << 11;

            // A free-running ADC would otherwise stop the CPU every microsecond.
            private const long BatchNanoseconds = 100_000;
            private const int NotInjecting = -1;
            private const int ChannelBits = 5, RanksPerRegister = 6, InjectedRanks = 4;

            private static readonly RegisterField LastRank = new(SequenceLength, 20, 4);
            private static readonly RegisterField LastInjectedRank = new(InjectedSequence, 20, 2);
            private static readonly RegisterField LastOfBurst = new(Control1, 13, 3);

            private readonly Adc adc;
            private readonly int index;
            private readonly TimerTrigger regularTrigger;
            private readonly TimerTrigger injectedTrigger;
            private AdcLayout? layout;
            private long end = ClockBranch.Never;
            private int rank;
            private int regularLeft;
            private int injectedRank = NotInjecting;
            private bool isRepeating;
            private bool isCatchingUp;

            public Converter(Adc adc, int index)
            {
                (this.adc, this.index) = (adc, index);
                regularTrigger = new TimerTrigger(() => OnTrigger(StartRegular));
                injectedTrigger = new TimerTrigger(() => OnTrigger(StartInjected));
            }

            public long Flags => this[Status];

            public long ConversionEnd => end;

            public bool IsInterrupting => (Has(Control1, EndInterrupt) && Has(Status, Ended))
                || (Has(Control1, InjectedInterrupt) && Has(Status, InjectedEnded))
                || (Has(Control1, WatchdogInterrupt) && Has(Status, Watchdog));

            public long NextAlarm => end == ClockBranch.Never || !isRepeating || IsInjecting || InterruptsAtEachEnd
                ? end
                : end - end % BatchNanoseconds + BatchNanoseconds;

            private AdcLayout Layout => layout ??= AdcLayout.Of(adc.Rcc.Family.Name, adc.number + index);

            private GPIO Request =>
                index switch { 0 => adc.DmaRequest, 1 => adc.SecondDmaRequest, _ => adc.ThirdDmaRequest };

            private bool IsInjecting => injectedRank != NotInjecting;

            private bool InterruptsAtEachEnd =>
                Has(Control1, EndInterrupt) || (Has(Control1, InjectedInterrupt) && Has(Control1, AutoInjection));

            private int RegularLength => Has(Control1, Scan | Discontinuous) ? Get(LastRank) + 1 : 1;

            private int InjectedLength => Get(LastInjectedRank) + 1;

            // A short injected sequence is the end of the register's four. The regular one runs from SQR3 to SQR1.
            private int Channel => IsInjecting
                ? ChannelAt(InjectedSequence, (InjectedRanks - InjectedLength + injectedRank) % InjectedRanks)
                : ChannelAt(Sequence - rank / RanksPerRegister * sizeof(uint), rank % RanksPerRegister);

            private ref uint this[int offset] => ref adc.Register(index * Spacing + offset);

            public void Reset()
            {
                Stop();
                poked = NotPoked;
                this[HighThreshold] = FullScale - 1;
                Request.Unset();
                ChooseTriggers();
            }

            public uint Read(int offset)
            {
                if (offset == Data)
                {
                    this[Status] &= ~Ended;
                    Request.Unset();
                }
                return this[offset];
            }

            public void Write(int offset, uint value)
            {
                switch (offset)
                {
                    case Status:
                        this[Status] &= value;
                        break;
                    case Control2:
                        WriteControl(value);
                        break;
                    case Data:
                        poked = this[Data] = value;
                        break;
                    case < InjectedData:
                        this[offset] = value;
                        break;
                }
            }

            // The DMA reads DR from within a conversion's end.
            public void CatchUp(long now)
            {
                if (isCatchingUp)
                {
                    return;
                }
                isCatchingUp = true;
                while (end <= now)
                {
                    var time = end;
                    if (IsInjecting)
                    {
                        FinishInjected();
                    }
                    else
                    {
                        FinishRegular();
                    }
                    BeginConversion(time);
                }
                isCatchingUp = false;
            }

            public void ChooseTriggers()
            {
                Choose(regularTrigger, Layout.Regular);
                Choose(injectedTrigger, Layout.Injected);
            }

            public void Persist(StateArchive archive)
            {
                archive.Value("end", ref end);
                archive.Value("rank", ref rank);
                archive.Value("regularLeft", ref regularLeft);
                archive.Value("injectedRank", ref injectedRank);
                archive.Value("isRepeating", ref isRepeating);
                archive.Value("poked", ref poked);
            }

            private bool Has(int offset, uint flags) => (this[offset] & flags) != 0;

            private int ChannelAt(int offset, int place) => Get(new(offset, place * ChannelBits, ChannelBits));

            /// <summary>A field of this converter, or of the registers that all share.</summary>
            private int Get(RegisterField field) => field.Register >= CommonStatus
                ? adc.Get(field)
                : (int)((this[field.Register] & field.Mask) >> field.Position);

            private void WriteControl(uint value)
            {
                var isSetAgain = Layout.IsFirstGeneration && value == this[Control2];
                this[Control2] = value & ~(Calibration | Layout.Regular.Software | Layout.Injected.Software);
                ChooseTriggers();
                if (!Has(Control2, DmaEnable))
                {
                    Request.Unset();
                }
                if (!Has(Control2, On))
                {
                    Stop();
                    return;
                }
                if (isSetAgain || (value & Layout.Regular.Software) != 0)
                {
                    StartRegular();
                }
                if ((value & Layout.Injected.Software) != 0)
                {
                    StartInjected();
                }
            }

            private void Choose(TimerTrigger trigger, AdcTrigger group) => trigger.Choose(
                adc.Rcc, group.Sources, Has(Control2, On) && Has(Control2, group.Enable) ? Get(group.Selection) : null);

            private void OnTrigger(Action start)
            {
                CatchUp(adc.Cpu.Now);
                start();
                adc.UpdateOutputs();
            }

            private void Stop() =>
                (end, rank, regularLeft, injectedRank, isRepeating) = (ClockBranch.Never, 0, 0, NotInjecting, false);

            private void StartRegular()
            {
                if (regularLeft > 0)
                {
                    return;
                }
                rank = rank < RegularLength ? rank : 0;
                regularLeft = Math.Min(
                    RegularLength - rank, Has(Control1, Discontinuous) ? Get(LastOfBurst) + 1 : int.MaxValue);
                this[Status] |= Started;
                if (!IsInjecting)
                {
                    BeginConversion(adc.Cpu.Now);
                }
            }

            // A regular conversion that is under way begins again afterwards.
            private void StartInjected()
            {
                if (!IsInjecting)
                {
                    injectedRank = 0;
                    this[Status] |= InjectedStarted;
                    BeginConversion(adc.Cpu.Now);
                }
            }

            private void BeginConversion(long time) => end = regularLeft == 0 && !IsInjecting
                ? ClockBranch.Never
                : adc.Rcc.GetClock(ClockName.Apb2).TimeAfter(time, ConversionTicks(Channel));

            private void FinishRegular()
            {
                this[Data] = Convert(Channel, WatchesRegular, injectedOffset: null);
                rank = rank + 1 < RegularLength ? rank + 1 : 0;
                regularLeft = rank == 0 ? 0 : regularLeft - 1;
                this[Status] |= regularLeft == 0 || Get(Layout.FlagsEachConversion) != 0 ? Ended : 0;
                if (rank == 0)
                {
                    isRepeating = Has(Control2, Continuous) && !Has(Control1, Discontinuous);
                    regularLeft = isRepeating ? RegularLength : 0;
                    injectedRank = Has(Control1, AutoInjection) ? 0 : NotInjecting;
                }
                if (Has(Control2, DmaEnable))
                {
                    Request.Set();
                }
            }

            private void FinishInjected()
            {
                var place = injectedRank * sizeof(uint);
                this[InjectedData + place] = Convert(Channel, WatchesInjected, Get(new(Offsets + place, 0, MostBits)));
                if (++injectedRank >= InjectedLength || !Has(Control1, Scan))
                {
                    injectedRank = NotInjecting;
                    this[Status] |= InjectedStarted | InjectedEnded | (Layout.IsFirstGeneration ? Ended : 0);
                }
            }
        }
    }
}
