using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Peripherals.IRQControllers;
using Antmicro.Renode.Peripherals.Memory;
using RenodeLcd.Firmware;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Skips the turns of a loop that only an interrupt can end, such as that of HAL_Delay. If one turn has touched no
    /// peripheral, and has left registers and memory as they were, so will every turn up to the slice's end. Only whole
    /// turns are skipped, and the search runs whole translation blocks, so no instruction's time changes.
    /// </summary>
    internal sealed class WaitingLoop
    {
        private const ulong ShortestSlice = 1000;

        // A few blocks pass before the registers hold nothing from before the interrupt.
        private const int FirstLook = 4, SecondLook = 10, MostBlocks = 40;

        // After so many searches in vain, only one slice in so many has one.
        private const int Patience = 8;

        // To compare so many bytes of memory takes about as long as to run an instruction.
        private const ulong BytesPerInstruction = 32;

        // Code elsewhere can change.
        private const uint Flash = 0x0800_0000, EndOfFlash = 0x1000_0000;

        private readonly Cpu cpu;
        private readonly NVIC nvic;
        private readonly ThumbCode code;
        private readonly Dictionary<uint, ThumbBlock> blocks = new();
        private readonly CpuImage image;
        private readonly BusAccessCounter busAccesses;
        private bool awaitsReturn;
        private long busySlices;

        public WaitingLoop(Cpu cpu)
        {
            var bus = cpu.Machine.SystemBus;
            (this.cpu, code, busAccesses) = (cpu, new ThumbCode(bus), new BusAccessCounter(bus));
            nvic = cpu.Machine.GetPeripheralsOfType<NVIC>().First();
            var flash = bus.WhatIsAt(Flash)?.Peripheral;
            image = new CpuImage(cpu, cpu.Machine.GetPeripheralsOfType<MappedMemory>().Where(each => each != flash));
            cpu.AddHookAtInterruptEnd(StopAtReturn);
        }

        public void Forget() => blocks.Clear();

        /// <summary>Begins a slice. Returns how many of the instructions that are left need not run.</summary>
        public ulong Search()
        {
            if (cpu.InstructionsLeft < ShortestSlice || ++busySlices > Patience && busySlices % Patience != 0)
            {
                return 0;
            }
            var turn = RunHandlers() ? MeasureTurn() : 0;
            busySlices = turn > 0 ? 0 : busySlices;
            return turn > 0 ? cpu.InstructionsLeft / turn * turn : 0;
        }

        private bool RunHandlers()
        {
            // The translator also comes back once as it takes the interrupt, before the handler has begun.
            while (awaitsReturn |= nvic.IRQ.IsSet)
            {
                if (!cpu.RunPart(cpu.InstructionsLeft))
                {
                    return awaitsReturn = false;
                }
            }
            return true;
        }

        private void StopAtReturn(ulong _)
        {
            if (awaitsReturn)
            {
                awaitsReturn = false;
                cpu.EndPart();
            }
        }

        private ulong MeasureTurn()
        {
            var (accesses, turn, stores) = (busAccesses.Count, 0UL, ThumbStores.None);
            for (var count = 0; count < MostBlocks; count++)
            {
                var address = (uint)cpu.PC.RawValue;
                var isBack = count > FirstLook && image.Address == address && image.HasSameRegisters();
                if (isBack && image.HasSameMemory(stores))
                {
                    return turn;
                }
                var needsMemory = isBack && stores == ThumbStores.Anywhere && !image.HasAllMemory;
                if (needsMemory && image.MemorySize > cpu.InstructionsLeft * BytesPerInstruction)
                {
                    return 0;
                }
                if (needsMemory || count == FirstLook || count == SecondLook && !image.HasAllMemory)
                {
                    image.Take(withAllMemory: needsMemory);
                    (turn, stores) = (0, ThumbStores.None);
                }

                var (block, left) = (BlockAt(address), cpu.InstructionsLeft);
                if (block.Length == 0 || block.Length >= left || !cpu.RunPart(block.Length)
                    || busAccesses.Count != accesses || left - cpu.InstructionsLeft != block.Length)
                {
                    return 0;
                }
                turn += block.Length;
                var pushesFar = block.Stores == ThumbStores.Pushes && !image.IsNearStack();
                stores |= pushesFar ? ThumbStores.Anywhere : block.Stores;
            }
            return 0;
        }

        private ThumbBlock BlockAt(uint address) =>
            blocks.TryGetValue(address, out var block) ? block
            : address < EndOfFlash ? blocks[address] = code.ReadBlock(address)
            : default;
    }
}
