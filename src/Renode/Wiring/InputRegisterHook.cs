using System;
using System.Runtime.CompilerServices;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.GPIOPort;
using Range = Antmicro.Renode.Core.Range;

namespace RenodeLcd.Wiring
{
    /// <summary>
    /// Lays the levels of displays over IDR of one of Renode's STM32 ports. Driving those ports' inputs would overwrite
    /// the firmware's ODR and echo back to the display. The bus has room for one hook, so displays share it.
    /// </summary>
    internal sealed class InputRegisterHook
    {
        private const int PinCount = 16;
        private static readonly ConditionalWeakTable<IDoubleWordPeripheral, InputRegisterHook> Hooks = new();

        private readonly IDoubleWordPeripheral port;

        private InputRegisterHook(IDoubleWordPeripheral port) => this.port = port;

        /// <summary>Each takes the register and a way to find the output pins, and gives the register anew.</summary>
        [field: Transient]
        public event Func<uint, Func<uint>, uint>? Overlays;

        public static bool Fits(object port) => port is STM32_GPIOPort or STM32F1GPIOPort;

        public static InputRegisterHook On(IMachine machine, IDoubleWordPeripheral port)
        {
            if (!Hooks.TryGetValue(port, out var hook))
            {
                Hooks.Add(port, hook = new InputRegisterHook(port));
                var inputRegister = new Range(port is STM32F1GPIOPort ? 0x08UL : 0x10UL, sizeof(ushort));
                machine.SystemBus.SetHookAfterPeripheralRead<uint>(port, hook.AfterRead, inputRegister);
                machine.SystemBus.SetHookAfterPeripheralRead<ushort>(port, hook.AfterWordRead, inputRegister);
            }
            return hook;
        }

        private uint AfterRead(uint value, long offset)
        {
            foreach (Func<uint, Func<uint>, uint> overlay in Overlays?.GetInvocationList() ?? Array.Empty<Delegate>())
            {
                value = overlay(value, FindOutputs);
            }
            return value;
        }

        private ushort AfterWordRead(ushort value, long offset) => (ushort)AfterRead(value, offset);

        // The mode of each pin is two bits, 0 for an input: in MODER, or in each nibble of the F1's CRL and CRH.
        private uint FindOutputs()
        {
            var (modes, bitsPerPin) = port is STM32F1GPIOPort
                ? ((ulong)port.ReadDoubleWord(4) << 32 | port.ReadDoubleWord(0), 4)
                : (port.ReadDoubleWord(0), 2);
            var outputs = 0u;
            for (var pin = 0; pin < PinCount; pin++, modes >>= bitsPerPin)
            {
                outputs |= (modes & 3) != 0 ? 1u << pin : 0;
            }
            return outputs;
        }
    }
}
