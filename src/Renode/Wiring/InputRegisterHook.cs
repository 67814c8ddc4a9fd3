using System;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using Range = Antmicro.Renode.Core.Range;

namespace RenodeLcd.Wiring
{
    /// <summary>
    /// Lays the levels of displays over the input register of a <see cref="StockPort"/>. Driving its inputs would
    /// overwrite the firmware's outputs, or be refused. The bus has room for one hook, so displays share it.
    /// </summary>
    internal sealed class InputRegisterHook
    {
        private static readonly ConditionalWeakTable<IDoubleWordPeripheral, InputRegisterHook> Hooks = new();

        [SuppressMessage("Style", "IDE0052", Justification = "Snapshots hold it, so it can never go.")]
        private readonly IDoubleWordPeripheral port;

        private InputRegisterHook(IDoubleWordPeripheral port) => this.port = port;

        /// <summary>Each takes the register and gives it anew.</summary>
        [field: Transient]
        public event Func<uint, uint>? Overlays;

        public static InputRegisterHook On(IMachine machine, IDoubleWordPeripheral port)
        {
            if (!Hooks.TryGetValue(port, out var hook))
            {
                Hooks.Add(port, hook = new InputRegisterHook(port));
                var inputRegister = new Range(StockPort.InputOffset(port), sizeof(ushort));
                machine.SystemBus.SetHookAfterPeripheralRead<uint>(port, hook.AfterRead, inputRegister);
                machine.SystemBus.SetHookAfterPeripheralRead<ushort>(port, hook.AfterWordRead, inputRegister);
            }
            return hook;
        }

        private uint AfterRead(uint value, long offset)
        {
            foreach (Func<uint, uint> overlay in Overlays?.GetInvocationList() ?? Array.Empty<Delegate>())
            {
                value = overlay(value);
            }
            return value;
        }

        private ushort AfterWordRead(ushort value, long offset) => (ushort)AfterRead(value, offset);
    }
}
