using System;
using System.Collections.Generic;
using System.Linq;
using RenodeLcd.Avr;

namespace Antmicro.Renode.Peripherals.CPU
{
    public sealed partial class ATmega
    {
        private readonly Dictionary<ulong, CpuAddressHook> addressHooks = new();
        private Action<ulong>? interruptBeginHooks;
        private Action<ulong>? interruptEndHooks;
        private Action<bool>? sleepHooks;

        /// <summary>The hook runs before the instruction at the address.</summary>
        public void AddHook(ulong addr, CpuAddressHook hook) => ChangeHooks(addr, hooks => hooks + hook);

        public void RemoveHook(ulong addr, CpuAddressHook hook) => ChangeHooks(addr, hooks => hooks - hook);

        public void RemoveHooksAt(ulong addr) => ChangeHooks(addr, _ => null);

        public void RemoveHooks(CpuAddressHook hook) => HookedAddresses().ForEach(addr => RemoveHook(addr, hook));

        public void RemoveAllHooks() => HookedAddresses().ForEach(RemoveHooksAt);

        /// <summary>The hook is given the vector's number.</summary>
        public void AddHookAtInterruptBegin(Action<ulong> hook) => interruptBeginHooks += hook;

        public void AddHookAtInterruptEnd(Action<ulong> hook) => interruptEndHooks += hook;

        /// <summary>For SLEEP.</summary>
        public void AddHookAtWfiStateChange(Action<bool> hook) => sleepHooks += hook;

        protected override bool ExecutionFinished(ExecutionResult result)
        {
            hasReportedHalt = isStepPending = false;
            var hasHitWatchpoint = RunWatchpointHooks();
            if (result != ExecutionResult.StoppedAtBreakpoint)
            {
                return hasHitWatchpoint;
            }

            CpuAddressHook? hooks;
            using (Shared.Enter())
            {
                hooks = addressHooks.GetValueOrDefault(PC.RawValue);
            }
            hooks?.Invoke(this, PC.RawValue);
            return true;
        }

        private List<ulong> HookedAddresses()
        {
            using var access = Shared.Enter();
            return addressHooks.Keys.ToList();
        }

        private void ChangeHooks(ulong address, Func<CpuAddressHook?, CpuAddressHook?> change)
        {
            var wordAddress = ToWordAddress(address);
            using var access = Shared.Enter();
            addressHooks.Remove(address, out var hooks);
            hooks = change(hooks);
            if (hooks != null)
            {
                addressHooks.Add(address, hooks);
            }
            Core.Flash.SetBreakpoint(wordAddress, hooks != null);
        }

        private void ConnectHooks(Microcontroller core)
        {
            foreach (var address in addressHooks.Keys)
            {
                core.Flash.SetBreakpoint((int)(address / 2), true);
            }
            core.Cpu.InterruptEntered += vector => interruptBeginHooks?.Invoke((ulong)vector);
            core.Cpu.InterruptLeft += vector => interruptEndHooks?.Invoke((ulong)vector);
            core.Sleep.ModeChanged += () => sleepHooks?.Invoke(core.Sleep.IsAsleep);
        }
    }
}
