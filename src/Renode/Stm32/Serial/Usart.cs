using System;
using System.Collections.Concurrent;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Logging;
using Antmicro.Renode.Peripherals.UART;
using RenodeLcd;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// A USART in asynchronous mode (RM0008, chapter 27), at the rate in BRR. A byte is handed on as its frame begins.
    /// Bytes from outside arrive a frame apart, and wait until the last has been read, so none is overrun. Not
    /// emulated: errors, the ninth bit, breaks, flow control, and the synchronous, LIN, IrDA and smartcard modes.
    /// </summary>
    public partial class Usart : GatedPeripheral, IUART
    {
        // In CR1, each of these bits enables the flag's interrupt.
        private const uint Idle = 1 << 4, ReceiveFull = 1 << 5, Complete = 1 << 6, TransmitEmpty = 1 << 7;
        private const uint SendBreak = 1 << 0, ReceiverEnable = 1 << 2, TransmitterEnable = 1 << 3;
        private const uint OddParity = 1 << 9, ParityEnable = 1 << 10, NineBits = 1 << 12, OversampleByEight = 1 << 15;
        private const uint ReceiveDmaEnable = 1 << 6, TransmitDmaEnable = 1 << 7;
        private const uint Tx = 1 << 0, Rx = 1 << 1;
        private const int StartBits = 1;

        // An LPUART's rate has this many steps to a tick.
        private const long Fine = 256;

        private static readonly (Bits Name, int Halves)[] StopSettings =
        {
            (Bits.One, 2), (Bits.Half, 1), (Bits.Two, 4), (Bits.OneAndAHalf, 3),
        };

        private readonly uint frequency;

        [Transient] private ConcurrentQueue<byte> incoming = new();
        [Transient] private UsartLayout? layout;
        [Transient] private byte transmitBuffer;
        [Transient] private long transmitEnd;
        [Transient] private long receiveEnd;
        [Transient] private bool hasWarnedOfReceiver;
        [Transient] private bool hasWarnedOfTransmitter;

        /// <param name="frequency">In hertz, to use in place of the bus's clock.</param>
        public Usart(Rcc rcc, string bus, int enableBit, uint frequency = 0) : base(rcc, bus, enableBit)
        {
            this.frequency = frequency;
            Reset();
        }

        [field: Transient]
        public event Action<byte>? CharReceived;

        [DefaultInterrupt]
        public GPIO IRQ { get; } = new();

        public GPIO DmaTransmit { get; } = new();

        /// <summary>The request to receive, by its name in Renode's own UART.</summary>
        public GPIO DMARequest { get; } = new();

        public uint BaudRate => FineTicksPerBit == 0 ? 0 : (uint)(Hertz * Fine / FineTicksPerBit);

        public Bits StopBits => StopSetting.Name;

        public Parity ParityBit => !Has(ParityEnable) ? Parity.None : Has(OddParity) ? Parity.Odd : Parity.Even;

        internal bool IsTransmitterEnabled => IsClocked && Has(Layout.Enable) && Has(TransmitterEnable);

        internal bool IsReceiverEnabled => IsClocked && Has(Layout.Enable) && Has(ReceiverEnable);

        // With OVER8, the fraction in BRR has three bits of its four.
        private protected virtual long FineTicksPerBit => Fine * (Has(OversampleByEight)
            ? (Divider >> 4 << 3) + (Divider & 7)
            : Divider);

        private protected virtual int FewestTicksPerBit => 8;

        private protected UsartLayout Layout => layout ??= UsartLayout.Of(Rcc.Family.Name);

        private ushort Divider => (ushort)Register(Layout.BaudRate);

        private ref uint Flags => ref Register(Layout.Status);

        private long Hertz => Math.Max((frequency != 0 ? frequency : KernelClock.Hertz) / Prescaler, 1);

        /// <summary>With the parity bit.</summary>
        private int WordBits => Has(NineBits) ? 9 : Has(SevenBits) ? 7 : 8;

        private (Bits Name, int Halves) StopSetting => StopSettings[Get(new RegisterField(Layout.Control2, 12, 2))];

        private int HalfBitsInFrame => 2 * (StartBits + WordBits) + StopSetting.Halves;

        // Even with BRR at 0 a frame takes time, or a circular DMA would never let time go on.
        private long FrameNanoseconds => HalfBitsInFrame
            * Math.Max(FineTicksPerBit, Fine * FewestTicksPerBit) * Duration.Second / (2 * Fine * Hertz);

        public void WriteChar(byte value)
        {
            if (!IsReceiverEnabled)
            {
                WarnOnce(ref hasWarnedOfReceiver,
                    "A byte was lost, because the receiver is not enabled. Send once the firmware has set UE and RE.");
                return;
            }

            // A terminal calls from a thread of its own.
            incoming.Enqueue(value);
            if (Cpu.Machine.IsPaused || Cpu.IsAccessing)
            {
                Proceed(Cpu.Now);
            }
            else
            {
                Cpu.Machine.LocalTimeSource.ExecuteInNearestSyncedState(_ => Proceed(Cpu.Now), true);
            }
        }

        public override void Reset()
        {
            base.Reset();
            incoming.Clear();
            transmitEnd = receiveEnd = ClockBranch.Never;
            Flags = TransmitEmpty | Complete;
            UpdateOutputs();
        }

        private protected override void Resume(long now, long pause)
        {
            transmitEnd = Postpone(transmitEnd, pause);
            receiveEnd = Postpone(receiveEnd, pause);
            Proceed(now);
        }

        private protected override uint Read(int offset)
        {
            var value = Register(offset);
            if (offset == Layout.Status)
            {
                Cpu.Polling.ReadFlags(this, value, AlarmTime);
            }
            else if (offset == Layout.ReceiveData)
            {
                Cpu.Polling.Break();
                Flags &= ~(ReceiveFull | (Layout.IsNewer ? 0 : Idle));
                DMARequest.Unset();
                Proceed(Cpu.Now);
            }
            return value;
        }

        private protected override void Write(int offset, uint value)
        {
            if (offset == Layout.TransmitData)
            {
                if (!IsTransmitterEnabled)
                {
                    WarnOnce(ref hasWarnedOfTransmitter, "The transmitter is off, so nothing is sent. Set UE and TE.");
                }
                transmitBuffer = (byte)value;
                Flags &= ~(TransmitEmpty | Complete);
                DmaTransmit.Unset();
            }
            else if (Layout.IsNewer)
            {
                WriteNewer(offset, value);
            }
            else if (offset == Layout.Status)
            {
                Flags &= value | ~(ReceiveFull | Complete);
            }
            else
            {
                Register(offset) = (ushort)(offset == Layout.Control1 ? value & ~SendBreak : value);
            }
            Proceed(Cpu.Now);
        }

        private protected override void OnAlarm(long time)
        {
            if (transmitEnd <= time)
            {
                transmitEnd = ClockBranch.Never;
                Flags |= IsSet(Layout.Status, TransmitEmpty) ? Complete : 0;
            }
            if (receiveEnd <= time)
            {
                receiveEnd = ClockBranch.Never;
                Flags |= incoming.IsEmpty && IsReceiverEnabled ? Idle : 0;
            }
            Proceed(time);
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("transmitBuffer", ref transmitBuffer);
            archive.Value("transmitEnd", ref transmitEnd);
            archive.Value("receiveEnd", ref receiveEnd);
            var waiting = archive.Bytes("incoming", archive.IsRestoring ? Array.Empty<byte>() : incoming.ToArray());
            incoming = archive.IsRestoring ? new ConcurrentQueue<byte>(waiting) : incoming;
        }

        private bool Has(uint option) => IsSet(Layout.Control1, option);

        private void Proceed(long time)
        {
            if (IsTransmitterEnabled && transmitEnd == ClockBranch.Never && !IsSet(Layout.Status, TransmitEmpty))
            {
                UsePins();
                Pins.WarnUnlessRouted(Tx, "TX");
                Flags |= TransmitEmpty;
                transmitEnd = time + FrameNanoseconds;

                // Parity takes the place of the word's highest bit.
                var dataBits = WordBits - (Has(ParityEnable) ? 1 : 0);
                CharReceived?.Invoke((byte)(transmitBuffer & ((1 << dataBits) - 1)));
            }
            if (IsReceiverEnabled && receiveEnd == ClockBranch.Never && !IsSet(Layout.Status, ReceiveFull)
                && incoming.TryDequeue(out var received))
            {
                Register(Layout.ReceiveData) = received;
                Flags |= ReceiveFull | (Layout.IsNewer && received == WantedCharacter ? CharacterMatch : 0);
                receiveEnd = time + FrameNanoseconds;
            }
            AlarmTime = Math.Min(transmitEnd, receiveEnd);
            UpdateOutputs();
        }

        // TX stays at its idle level, since bytes go to a terminal whole.
        private void UsePins() => Pins.Use(
            Has(Layout.Enable) && Has(TransmitterEnable) ? Tx : 0, newLevels: Tx,
            Has(Layout.Enable) && Has(ReceiverEnable) ? Rx : 0);

        private void UpdateOutputs()
        {
            UsePins();
            if (Layout.IsNewer)
            {
                UpdateNewerFlags();
            }
            IRQ.Set(Has(Flags & (Idle | ReceiveFull | Complete | TransmitEmpty)) || HasNewerInterrupt);
            DMARequest.Set(IsSet(Layout.Control3, ReceiveDmaEnable) && IsSet(Layout.Status, ReceiveFull));
            DmaTransmit.Set(IsSet(Layout.Control3, TransmitDmaEnable) && IsSet(Layout.Status, TransmitEmpty));
        }

        private void WarnOnce(ref bool hasWarned, string message)
        {
            if (!hasWarned)
            {
                hasWarned = true;
                this.Log(LogLevel.Warning, message);
            }
        }
    }
}
