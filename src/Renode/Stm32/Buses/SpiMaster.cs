using System.Collections.Generic;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Structure;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.SPI;
using RenodeLcd.State;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// An SPI as a master (RM0008, 25.3), at the speed set in CR1. Disabling it ends the device's transmission, as NSS
    /// then rises. Not emulated: slave and receive-only modes, the NSS pin, CRC and I2S.
    /// </summary>
    public sealed partial class SpiMaster
        : GatedPeripheral, IPacedBus, IPeripheralContainer<ISPIPeripheral, NullRegistrationPoint>
    {
        private const int Control1 = 0x00, Control2 = 0x04, Status = 0x08, Data = 0x0C;

        private const uint SamplesLate = 1 << 0, IdlesHigh = 1 << 1;
        private const uint Master = 1 << 2, Enable = 1 << 6, LsbFirst = 1 << 7;
        private const uint SixteenBits = 1 << 11, Bidirectional = 1 << 15;
        private const uint ReceiveDmaEnable = 1 << 0, TransmitDmaEnable = 1 << 1;
        private const uint ErrorInterruptEnable = 1 << 5, ReceiveInterruptEnable = 1 << 6;
        private const uint TransmitInterruptEnable = 1 << 7;
        private const uint ReceiveFull = 1 << 0, TransmitEmpty = 1 << 1, Overrun = 1 << 6, Busy = 1 << 7;

        private const int BitsPerByte = 8;

        private static readonly RegisterField BaudRate = new(Control1, 3, 3);

        private ISPIPeripheral? device;

        [Transient] private SpiShifter? shifter;
        [Transient] private ushort transmitBuffer;
        [Transient] private ushort shiftRegister;
        [Transient] private int bytesLeft;
        [Transient] private bool wasDataRead;

        public SpiMaster(Rcc rcc, string bus, int enableBit) : base(rcc, bus, enableBit) => Reset();

        [DefaultInterrupt]
        public GPIO IRQ { get; } = new();

        public GPIO DmaTransmit { get; } = new();

        public GPIO DmaReceive { get; } = new();

        public IEnumerable<IRegistered<ISPIPeripheral, NullRegistrationPoint>> Children =>
            new[] { device }.OfType<ISPIPeripheral>()
                .Select(child => Registered.Create(child, NullRegistrationPoint.Instance));

        private SpiShifter Shifter => shifter ??= new SpiShifter();

        private int FrameBits => HasFifos ? Get(DataSize) + 1 : IsSet(Control1, SixteenBits) ? 16 : 8;

        private int FrameBytes => FrameBits > BitsPerByte ? 2 : 1;

        // Of a frame that is not whole bytes, the odd bits go first, and a device gets them as a byte.
        private int BitsInByte => bytesLeft == FrameBytes ? (FrameBits - 1) % BitsPerByte + 1 : BitsPerByte;

        private bool HasFrameToSend => HasFifos ? Outgoing.Count >= FrameBytes : !IsSet(Status, TransmitEmpty);

        private long TicksPerBit => 2 << Get(BaudRate);

        public IEnumerable<NullRegistrationPoint> GetRegistrationPoints(ISPIPeripheral peripheral) =>
            Children.Where(child => child.Peripheral == peripheral).Select(child => child.RegistrationPoint);

        public void Register(ISPIPeripheral peripheral, NullRegistrationPoint registrationPoint)
        {
            if (device != null)
            {
                throw new RegistrationException(
                    "This SPI already has a device. Put several behind an SPI.SPIMultiplexer.");
            }
            Cpu.Machine.RegisterAsAChildOf(this, peripheral, registrationPoint);
            device = peripheral;
        }

        public void Unregister(ISPIPeripheral peripheral)
        {
            Cpu.Machine.UnregisterAsAChildOf(this, peripheral);
            device = null;
        }

        public override void Reset()
        {
            base.Reset();
            Shifter.Reset();
            Register(Status) = TransmitEmpty;
            ResetFifos();
            UpdateOutputs();
        }

        private protected override uint Read(int offset)
        {
            var (value, accessBytes) = (Register(offset), TakeAccessBytes());
            if (offset == Status)
            {
                Cpu.Polling.ReadFlags(this, value, AlarmTime);
                if (wasDataRead)
                {
                    wasDataRead = false;
                    SetFlags(Status, Overrun, false);
                    UpdateOutputs();
                }
            }
            else if (offset == Data)
            {
                value = HasFifos ? Incoming.Take(accessBytes) : value;
                wasDataRead = true;
                SetFlags(Status, ReceiveFull, false);
                DmaReceive.Unset();
                UpdateOutputs();
            }
            return value;
        }

        private protected override void Write(int offset, uint value)
        {
            if (offset == Control1 && IsSet(Control1, Enable) && (value & Enable) == 0 && !IsSet(Status, Busy))
            {
                device?.FinishTransmission();
            }
            var accessBytes = TakeAccessBytes();
            if (offset == Data)
            {
                transmitBuffer = (ushort)value;
                if (HasFifos)
                {
                    Outgoing.TryAdd(value, accessBytes);
                }
                SetFlags(Status, TransmitEmpty, false);
                DmaTransmit.Unset();
            }
            else if (offset == Control2 && HasFifos)
            {
                Register(Control2) = WithValidDataSize((ushort)value);
            }
            else if (offset != Status)
            {
                Register(offset) = (ushort)value;
            }
            Proceed(Cpu.Now);
        }

        private protected override void OnAlarm(long time)
        {
            var wasOnPins = Shifter.IsShifting;
            if (wasOnPins && !MovePins(ref time))
            {
                return;
            }
            var answer = device?.Transmit((byte)(shiftRegister >> BitsPerByte)) ?? (wasOnPins ? Shifter.Received : 0);
            shiftRegister = (ushort)(shiftRegister << BitsPerByte | answer);
            if (--bytesLeft > 0)
            {
                ShiftByte(time);
                return;
            }

            SetFlags(Status, Busy, false);
            if (!IsSet(Control1, Bidirectional))
            {
                Receive(InWireOrder(shiftRegister));
            }
            if (!IsSet(Control1, Enable))
            {
                device?.FinishTransmission();
            }
            Proceed(time);
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("transmitBuffer", ref transmitBuffer);
            archive.Value("shiftRegister", ref shiftRegister);
            archive.Value("bytesLeft", ref bytesLeft);
            archive.Value("wasDataRead", ref wasDataRead);
            archive.Child("shifter", Shifter);
            archive.Child("outgoing", Outgoing);
            archive.Child("incoming", Incoming);
        }

        private void Receive(uint frame)
        {
            wasDataRead = false;
            if (HasFifos ? !Incoming.TryAdd(frame, FrameBytes) : IsSet(Status, ReceiveFull))
            {
                Register(Status) |= Overrun;
                return;
            }
            Register(Data) = frame;
            Register(Status) |= ReceiveFull;
        }

        private void Proceed(long time)
        {
            if (IsSet(Control1, Enable) && IsSet(Control1, Master) && !IsSet(Status, Busy) && HasFrameToSend)
            {
                bytesLeft = FrameBytes;
                var frame = HasFifos ? Outgoing.Take(bytesLeft) : transmitBuffer;
                shiftRegister = (ushort)(InWireOrder(frame) << (2 - bytesLeft) * BitsPerByte);
                Register(Status) |= Busy | TransmitEmpty;
                ShiftByte(time);
            }
            UpdateOutputs();
        }

        private void ShiftByte(long time)
        {
            UsePins();
            Pins.WarnUnlessRouted(SpiShifter.Sck, "SCK");
            if (Pins.Attached != 0)
            {
                Shifter.Begin((byte)(shiftRegister >> BitsPerByte), BitsInByte, IsSet(Control1, SamplesLate));
                UsePins();
            }
            AlarmTime = BusClock.TimeAfter(time, Shifter.IsShifting ? TicksPerBit / 2 : BitsInByte * TicksPerBit);
        }

        /// <summary>Makes the edges that are due, since a fast clock has several in one instruction.</summary>
        /// <returns>Whether the byte has ended.</returns>
        private bool MovePins(ref long time)
        {
            Cpu.Timeline.CatchUp();
            while (true)
            {
                Shifter.MoveClock(IsSet(Control1, SamplesLate), isInputHigh: Pins.InputLevels != 0);
                UsePins();
                Shifter.MoveData(IsSet(Control1, SamplesLate));
                UsePins();
                if (!Shifter.IsShifting)
                {
                    return true;
                }
                time = BusClock.TimeAfter(time, TicksPerBit / 2);
                if (time > Cpu.Now)
                {
                    AlarmTime = time;
                    return false;
                }
            }
        }

        private void UsePins() => Pins.Use(
            IsSet(Control1, Master) ? SpiShifter.Sck | SpiShifter.Mosi : 0, Shifter.Levels(IsSet(Control1, IdlesHigh)),
            IsSet(Control1, Master) ? SpiShifter.Miso : 0);

        /// <summary>A frame with its first bit on the wire as the most significant, or the other way back.</summary>
        private uint InWireOrder(uint frame)
        {
            var bits = FrameBits;
            var ordered = 0u;
            for (var bit = 0; bit < bits; bit++)
            {
                ordered |= (frame >> bit & 1) << (IsSet(Control1, LsbFirst) ? bits - 1 - bit : bit);
            }
            return ordered;
        }

        private void UpdateOutputs()
        {
            UsePins();
            if (HasFifos)
            {
                UpdateFifoFlags();
            }
            IRQ.Set((IsSet(Control2, TransmitInterruptEnable) && IsSet(Status, TransmitEmpty))
                || (IsSet(Control2, ReceiveInterruptEnable) && IsSet(Status, ReceiveFull))
                || (IsSet(Control2, ErrorInterruptEnable) && IsSet(Status, Overrun)));
            DmaReceive.Set(IsSet(Control2, ReceiveDmaEnable) && IsSet(Status, ReceiveFull));
            DmaTransmit.Set(IsSet(Control2, TransmitDmaEnable) && IsSet(Status, TransmitEmpty));
        }
    }
}
