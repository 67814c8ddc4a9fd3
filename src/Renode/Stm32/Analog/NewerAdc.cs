using System;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Core;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// One ADC of an F0, F3, G0, L0 or L4. Calibration and power-up end at once. A write to DR sets what conversions
    /// read where nothing is on the pin. Not emulated: overrun, dual modes, differential inputs, offsets, watchdogs 2
    /// and 3, the queue of injected sequences, and triggers from the EXTI or a TRGO2.
    /// </summary>
    public sealed partial class NewerAdc : GatedPeripheral
    {
        private const int Status = 0x00, Interrupts = 0x04, Control = 0x08, Settings = 0x0C, Thresholds = 0x20;
        private const int ChannelChoice = 0x28, Data = 0x40, InjectedSequence = 0x4C, CalibrationFactor = 0xB4;

        private const uint Ready = 1 << 0, Sampled = 1 << 1, Ended = 1 << 2, SequenceEnded = 1 << 3;
        private const uint InjectedEnded = 1 << 5, InjectedSequenceEnded = 1 << 6, Watchdog = 1 << 7;
        private const uint Calibrated = 1 << 11, ChannelsReady = 1 << 13;
        private const uint On = 1 << 0, Disable = 1 << 1, Started = 1 << 2, InjectedStarted = 1 << 3;
        private const uint Stop = 1 << 4, StopInjected = 1 << 5, Calibrate = 1u << 31;
        private const uint Commands = On | Disable | Started | InjectedStarted | Stop | StopInjected | Calibrate;
        private const uint PoweredDown = 1 << 29;
        private const uint AutoOff = 1 << 15, TriggerEdges = 3 << 10, InjectedTriggerEdges = 3 << 6;
        private const uint MiddleFactor = 0x40;
        private const int InjectedRanks = 4;
        private const double RoomTemperature = 25;

        private static readonly RegisterField TriggerChoice = new(Settings, 6, 4);
        private static readonly RegisterField InjectedTriggerChoice = new(InjectedSequence, 2, 4);

        private readonly int number;
        private readonly RegisterBlock common;

        [Transient] private NewerAdcLayout? layout;
        [Transient] private TimerTrigger? regularTrigger;
        [Transient] private TimerTrigger? injectedTrigger;

        /// <param name="common">The block with CCR at offset 8.</param>
        /// <param name="number">1 for ADC1.</param>
        public NewerAdc(Rcc rcc, string bus, int enableBit, RegisterBlock common, int number = 1)
            : base(Check(rcc, number), bus, enableBit)
        {
            (this.common, this.number) = (common, number);
            Temperature = RoomTemperature;
            Reset();
        }

        [DefaultInterrupt]
        public GPIO IRQ { get; } = new();

        public GPIO DmaRequest { get; } = new();

        /// <summary>Of the chip, in °C.</summary>
        public double Temperature
        {
            get => temperature;
            set => temperature = value;
        }

        private NewerAdcLayout Layout => layout ??= NewerAdcLayout.Of(Rcc.Family.Name, number);

        public override void Reset()
        {
            base.Reset();
            Register(Control) = Layout.HasRanks ? PoweredDown : 0;
            Register(Thresholds) = HighThreshold.Mask;
            poked = NotPoked;
            StopRegular();
            StopInjecting();
            DmaRequest.Unset();
            Update();
        }

        internal override void OnClockStopping(long now)
        {
            CatchUp(now);
            base.OnClockStopping(now);
        }

        private protected override void Resume(long now, long pause)
        {
            end = Postpone(end, pause);
            AlarmTime = ClockBranch.Never;
            Update();
        }

        private protected override uint Read(int offset)
        {
            CatchUp(Cpu.Now);
            var value = Register(offset);
            if (offset == Data)
            {
                Cpu.Polling.Break();
                Register(Status) &= ~Ended;
                DmaRequest.Unset();
                BeginIfIdle();
            }
            else if (offset is >= InjectedData and < InjectedData + InjectedRanks * sizeof(uint))
            {
                Register(Status) &= ~InjectedEnded;
            }
            Update();
            if (offset is Status or Control)
            {
                Cpu.Polling.ReadFlags(this, value, end);
            }
            return value;
        }

        private protected override void Write(int offset, uint value)
        {
            CatchUp(Cpu.Now);
            switch (offset)
            {
                case Status:
                    Register(Status) &= ~value;
                    break;
                case Control:
                    WriteControl(value);
                    break;
                case Data:
                    poked = Register(Data) = value;
                    break;
                default:
                    var choosesChannels = offset == ChannelChoice
                        || (offset == Settings && ((Register(Settings) ^ value) & (Backwards | ListsChannels)) != 0);
                    Register(Status) |= choosesChannels && Layout.FlagsChannelChoice ? ChannelsReady : 0;
                    Register(offset) = value;
                    break;
            }
            if (!IsSet(Settings, DmaEnable))
            {
                DmaRequest.Unset();
            }
            BeginIfIdle();
            Update();
        }

        private protected override void OnAlarm(long time)
        {
            CatchUp(time);
            Update();
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("temperature", ref temperature);
            archive.Value("poked", ref poked);
            archive.Value("end", ref end);
            archive.Value("rank", ref rank);
            archive.Value("regularLeft", ref regularLeft);
            archive.Value("injectedRank", ref injectedRank);
            archive.Value("isRepeating", ref isRepeating);
            archive.Value("wasDmaServed", ref wasDmaServed);
        }

        private static Rcc Check(Rcc rcc, int number)
        {
            NewerAdcLayout.Of(rcc.Family.Name, number);
            return rcc;
        }

        // A command is given by writing 1, and only the hardware takes it back.
        private void WriteControl(uint value)
        {
            var given = value & ~Register(Control);
            Register(Control) = (value & ~Commands) | (Register(Control) & Commands) | (value & On);
            Register(Status) |= (given & On) != 0 ? Ready : 0;
            if ((given & Calibrate) != 0)
            {
                Register(Layout.HasRanks ? CalibrationFactor : Data) = Register(CalibrationFactor) = MiddleFactor;
                Register(Status) |= Layout.FlagsCalibration ? Calibrated : 0;
            }
            if (IsSet(Control, On) || (!Layout.HasRanks && IsSet(Settings, AutoOff)))
            {
                Start(given);
            }
            if ((given & (Stop | Disable)) != 0)
            {
                StopRegular();
            }
            if ((given & (StopInjected | Disable)) != 0)
            {
                StopInjecting();
            }
            Register(Control) &= (given & Disable) != 0 ? ~On : uint.MaxValue;
        }

        // With a trigger chosen, a start only arms it.
        private void Start(uint given)
        {
            given &= Layout.HasRanks ? Started | InjectedStarted : Started;
            Register(Control) |= given;
            if ((given & Started) != 0 && !IsSet(Settings, TriggerEdges))
            {
                StartRegular();
            }
            if ((given & InjectedStarted) != 0 && !IsSet(InjectedSequence, InjectedTriggerEdges))
            {
                StartInjecting();
            }
        }

        private void OnTrigger(Action start)
        {
            if (IsClocked)
            {
                CatchUp(Cpu.Now);
                start();
                BeginIfIdle();
                Update();
            }
        }

        private void Update()
        {
            ChooseTriggers();
            IRQ.Set(IsSet(Status, Register(Interrupts)));
            AlarmTime = NextAlarm;
        }

        [LatePostDeserialization]
        private void ChooseTriggers()
        {
            (regularTrigger ??= new TimerTrigger(() => OnTrigger(StartRegular))).Choose(Rcc, Layout.Triggers,
                IsSet(Control, Started) && IsSet(Settings, TriggerEdges) ? Get(TriggerChoice) : null);
            (injectedTrigger ??= new TimerTrigger(() => OnTrigger(StartInjecting))).Choose(Rcc, Layout.InjectedTriggers,
                IsSet(Control, InjectedStarted) && IsSet(InjectedSequence, InjectedTriggerEdges)
                    ? Get(InjectedTriggerChoice)
                    : null);
        }
    }
}
