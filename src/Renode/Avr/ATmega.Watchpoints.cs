using System.Collections.Generic;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using RenodeLcd.Avr;
using Range = Antmicro.Renode.Core.Range;

namespace Antmicro.Renode.Peripherals.CPU
{
    // The system bus keeps the watchpoints, GDB's among them, and leaves it to each CPU to run their hooks. It tells of
    // a change only to a CPU with mapped memory, so this one claims to be that, though it maps nothing.
    public sealed partial class ATmega : ICPUWithMappedMemory
    {
        [Transient]
        private volatile bool areWatchpointsKnown;

        [Transient]
        private List<(BusHookHandler Hook, MemoryAccess Access)>? watchpointHits;

        void ICPUWithMappedMemory.SetPageAccessViaIo(ulong address) => areWatchpointsKnown = false;

        void ICPUWithMappedMemory.ClearPageAccessViaIo(ulong address) => areWatchpointsKnown = false;

        void ICPUWithMappedMemory.MapMemory(IMappedSegment segment)
        {
        }

        void ICPUWithMappedMemory.UnmapMemory(Range range)
        {
        }

        void ICPUWithMappedMemory.SetMappedMemoryEnabled(Range range, bool enabled)
        {
        }

        void ICPUWithMappedMemory.RegisterAccessFlags(ulong startAddress, ulong size, bool isIoMemory)
        {
        }

        void ICPUWithMappedMemory.SetBroadcastDirty(bool enable)
        {
        }

        private void FollowWatchpoints(Microcontroller core)
        {
            if (!areWatchpointsKnown)
            {
                areWatchpointsKnown = true;
                var isAnySet = HasWatchpoint(AddressSpace.Data, core.Chip.SramEnd + 1)
                    || HasWatchpoint(AddressSpace.Eeprom, core.Chip.Eeprom.Bytes)
                    || HasWatchpoint(0, core.Chip.FlashBytes);
                core.Cpu.Watch(isAnySet ? NoteAccess : null);
            }
        }

        private bool HasWatchpoint(uint start, int size) =>
            Enumerable.Range((int)start, size)
                .Any(address => Bus.TryGetWatchpointsAt((ulong)address, Access.ReadAndWrite, out _));

        private void NoteAccess(MemoryAccess access)
        {
            if (Bus.TryGetWatchpointsAt(access.Address, access.IsWrite ? Access.Write : Access.Read, out var hooks))
            {
                watchpointHits ??= new();
                foreach (var hook in hooks.ToArray())
                {
                    watchpointHits.Add((hook, access));
                }
                Core.Stop();
            }
        }

        // After the instruction, which is where avr-gdb expects the CPU to stop.
        private bool RunWatchpointHooks()
        {
            if (watchpointHits is not { } hits)
            {
                return false;
            }

            watchpointHits = null;
            foreach (var (hook, access) in hits.Where(hit => hit.Hook.Enabled))
            {
                hook.Invoke(this, access.Address, SysbusAccessWidth.Byte, access.Value);
            }
            return true;
        }
    }
}
