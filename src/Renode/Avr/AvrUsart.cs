using System;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.CPU;
using RenodeLcd.Avr;

namespace Antmicro.Renode.Peripherals.UART
{
    /// <summary>One of an AVR's USARTs, for Renode's terminals and testers, which deal in whole bytes.</summary>
    public sealed class AvrUsart : IUART
    {
        private readonly ATmega cpu;
        private readonly int number;

        public AvrUsart(ATmega cpu, int number = 0)
        {
            if (number < 0 || number >= cpu.Core.Usarts.Count)
            {
                throw new ConstructionException(
                    $"The {cpu.Core.Chip.Name} has no USART {number}. It has {cpu.Core.Usarts.Count}, counted from 0.");
            }
            (this.cpu, this.number) = (cpu, number);
            Connect();
        }

        [field: Transient]
        public event Action<byte>? CharReceived;

        public uint BaudRate => (uint)Usart.BaudRate;

        public Bits StopBits => Usart.StopBits == 2 ? Bits.Two : Bits.One;

        public Parity ParityBit => Usart.Parity switch
        {
            RenodeLcd.Avr.Parity.Even => Parity.Even,
            RenodeLcd.Avr.Parity.Odd => Parity.Odd,
            _ => Parity.None,
        };

        internal bool IsReceiverEnabled => Usart.IsReceiverEnabled;

        private Usart Usart => cpu.Core.Usarts[number];

        public void WriteChar(byte value) => cpu.Shared.Post(_ => Usart.Receive(value));

        /// <summary>The CPU resets the whole chip.</summary>
        public void Reset()
        {
        }

        [LatePostDeserialization]
        private void Connect() => Usart.Transmitted += value => CharReceived?.Invoke(value);
    }
}
