using System;
using Antmicro.Migrant;
using Antmicro.Renode.Core;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // The registers of the F1 and F4 (RM0008, 26.3.3), where firmware makes each step. The speed is in CCR.
    public sealed partial class I2cMaster
    {
        private const int Control1 = 0x00, Control2 = 0x04, Data = 0x10;
        private const int Status1 = 0x14, Status2 = 0x18, ClockControl = 0x1C;

        private const uint Enable = 1 << 0, Start = 1 << 8, Stop = 1 << 9, Acknowledge = 1 << 10;
        private const uint AcknowledgeNext = 1 << 11, SoftwareReset = 1 << 15;
        private const uint ErrorInterruptEnable = 1 << 8, EventInterruptEnable = 1 << 9;
        private const uint BufferInterruptEnable = 1 << 10;
        private const uint DmaEnable = 1 << 11, DmaLast = 1 << 12;
        private const uint StartSent = 1 << 0, AddressSent = 1 << 1, ByteFinished = 1 << 2;
        private const uint ReceiveFull = 1 << 6, TransmitEmpty = 1 << 7;
        private const uint AcknowledgeFailure = 1 << 10, ErrorFlags = 0xDF00;
        private const uint Master = 1 << 0, Busy = 1 << 1, Transmitter = 1 << 2;
        private const uint FastMode = 1 << 15, LongDuty = 1 << 14, DividerMask = 0xFFF;

        [Transient] private bool wasAddressSentRead;
        [Transient] private bool acknowledgedAtByteStart;
        [Transient] private bool hasRefusedByte;

        // SCL is low and high for 1 + 1 times CCR; in fast mode for 2 + 1, or with DUTY for 16 + 9.
        private long TicksPerClock => Math.Max(Register(ClockControl) & DividerMask, 1)
            * (!IsSet(ClockControl, FastMode) ? 2 : IsSet(ClockControl, LongDuty) ? 25 : 3);

        private uint ReadClassic(int offset)
        {
            var value = Register(offset);
            switch (offset)
            {
                case Status1:
                    wasAddressSentRead = IsSet(Status1, AddressSent);
                    Cpu.Polling.ReadFlags(this, value, AlarmTime);
                    break;
                case Status2 when wasAddressSentRead:
                    ClearAddressSent();
                    break;
                case Data when IsSet(Status1, ReceiveFull):
                    TakeReceivedByte();
                    break;
            }
            return value;
        }

        private void WriteClassic(int offset, uint value)
        {
            switch (offset)
            {
                case Control1:
                    if ((value & Start) != 0)
                    {
                        Devices.AskForStart();
                    }
                    WriteControl(value);
                    break;
                case Data:
                    WriteData((byte)value);
                    break;
                case Status1:
                    Register(Status1) &= value | ~ErrorFlags;
                    break;
                case not Status2:
                    Register(offset) = (ushort)value;
                    break;
            }
            Proceed(Cpu.Now);
        }

        private void FinishClassic(Activity finished, long time)
        {
            switch (finished)
            {
                case Activity.Starting:
                    SetFlags(Control1, Start, false);
                    SetFlags(Status1, AddressSent, false);
                    Register(Status1) |= StartSent;
                    Register(Status2) = Master | Busy;
                    break;
                case Activity.Addressing:
                    FinishAddress();
                    break;
                case Activity.Transmitting:
                    isAddressed = Device?.Write(shiftRegister) == true;
                    SetFlags(Status1, ByteFinished, isAddressed && IsSet(Status1, TransmitEmpty));
                    Register(Status1) |= isAddressed ? 0 : AcknowledgeFailure;
                    break;
                case Activity.Receiving:
                    FinishReceivedByte();
                    break;
                case Activity.Stopping:
                    SetFlags(Control1, Stop, false);
                    Register(Status2) = 0;
                    break;
            }
            Proceed(time);
        }

        private void WriteControl(uint value)
        {
            if ((value & SoftwareReset) != 0)
            {
                Reset();
            }
            Register(Control1) = (ushort)value;

            // With LAST, the transfer ended with the DMA's final byte, and the one that we began is not on the wire.
            if (activity == Activity.Receiving && IsSet(Control2, DmaLast) && IsSet(Control1, Start | Stop))
            {
                activity = Activity.None;
            }
        }

        private void WriteData(byte value)
        {
            Register(Data) = value;
            if (IsSet(Status1, StartSent))
            {
                SetFlags(Status1, StartSent | ReceiveFull | ByteFinished, false);
                shiftRegister = value;
                Begin(Activity.Addressing, ClocksPerByte, Cpu.Now);
            }
            else if (IsSet(Status2, Transmitter))
            {
                SetFlags(Status1, TransmitEmpty | ByteFinished, false);
                DmaTransmit.Unset();
            }
        }

        private void FinishAddress()
        {
            if (!CallDevice(shiftRegister >> 1, isRead: (shiftRegister & 1) != 0))
            {
                Register(Status1) |= AcknowledgeFailure;
                return;
            }

            hasRefusedByte = false;
            acknowledgedAtByteStart = IsSet(Control1, Acknowledge);
            Register(Status1) |= AddressSent | (isReceiving ? 0 : TransmitEmpty);
            SetFlags(Status2, Transmitter, !isReceiving);
        }

        private void ClearAddressSent()
        {
            wasAddressSentRead = false;
            SetFlags(Status1, AddressSent, false);

            // A stop that was asked for early still lets one byte in.
            if (isAddressed && isReceiving && activity == Activity.None)
            {
                Begin(Activity.Receiving, ClocksPerByte, Cpu.Now);
            }
            Proceed(Cpu.Now);
        }

        private void FinishReceivedByte()
        {
            shiftRegister = hasRefusedByte ? IdleBus : Device?.Read() ?? IdleBus;
            var acknowledges = IsSet(Control1, Acknowledge);
            hasRefusedByte |= !(IsSet(Control1, AcknowledgeNext) ? acknowledgedAtByteStart : acknowledges);
            acknowledgedAtByteStart = acknowledges;
            if (IsSet(Status1, ReceiveFull))
            {
                Register(Status1) |= ByteFinished;
                return;
            }
            Register(Data) = shiftRegister;
            Register(Status1) |= ReceiveFull;
        }

        private void TakeReceivedByte()
        {
            Cpu.Polling.Break();
            DmaReceive.Unset();
            Register(Data) = shiftRegister;
            SetFlags(Status1, ReceiveFull, IsSet(Status1, ByteFinished));
            SetFlags(Status1, ByteFinished, false);
            Proceed(Cpu.Now);
        }

        private void Proceed(long time)
        {
            if (activity == Activity.None)
            {
                BeginNextActivity(time);
            }
            UpdateOutputs();
        }

        private void BeginNextActivity(long time)
        {
            var isClockStretched = IsSet(Status1, AddressSent | ByteFinished);
            SetFlags(Control1, Stop, IsSet(Control1, Stop) && IsSet(Status2, Master));
            if (!IsSet(Control1, Enable))
            {
                Abandon();
            }
            else if (IsSet(Control1, Start | Stop) && !(isReceiving && IsSet(Status1, AddressSent)))
            {
                // A byte that still waits in the data register is lost.
                SetFlags(Status1, StartSent | TransmitEmpty | (isReceiving ? 0 : ByteFinished), false);
                EndTransfer(isRestart: !IsSet(Control1, Stop));
                Begin(IsSet(Control1, Stop) ? Activity.Stopping : Activity.Starting, clocks: 1, time);
            }
            else if (isAddressed && !isClockStretched && isReceiving)
            {
                Begin(Activity.Receiving, ClocksPerByte, time);
            }
            else if (isAddressed && !isClockStretched && !IsSet(Status1, TransmitEmpty))
            {
                shiftRegister = (byte)Register(Data);
                Register(Status1) |= TransmitEmpty;
                Begin(Activity.Transmitting, ClocksPerByte, time);
            }
        }

        private void Begin(Activity next, int clocks, long time)
        {
            activity = next;
            AlarmTime = BusClock.TimeAfter(time, clocks * TicksPerClock);
        }

        private void Abandon()
        {
            SetFlags(Control1, Start | Acknowledge, false);
            DropTransfer();
            wasAddressSentRead = false;
            Register(Status1) = Register(Status2) = 0;
        }

        private void UpdateOutputs()
        {
            Pins.Use(IsSet(Control1, Enable) ? SclAndSda : 0, newLevels: SclAndSda);
            var events = StartSent | AddressSent | ByteFinished
                | (IsSet(Control2, BufferInterruptEnable) ? TransmitEmpty | ReceiveFull : 0);
            EventInterrupt.Set(IsSet(Control2, EventInterruptEnable) && IsSet(Status1, events));
            ErrorInterrupt.Set(IsSet(Control2, ErrorInterruptEnable) && IsSet(Status1, ErrorFlags));
            DmaTransmit.Set(IsSet(Control2, DmaEnable) && IsSet(Status1, TransmitEmpty)
                && !IsSet(Status1, AddressSent));
            DmaReceive.Set(IsSet(Control2, DmaEnable) && IsSet(Status1, ReceiveFull));
        }
    }
}
