using System;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Peripherals.Memory;
using RenodeLcd.Firmware;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>A CPU's registers and memory at one moment, to tell whether it has come back to just that.</summary>
    internal sealed class CpuImage
    {
        // R0 to R12, SP and LR.
        private const int Registers = 15, StackPointer = 13;

        // On each side of the stack pointer. The margin is for a block that pushes and pops again.
        private const int StackReach = 256, StackMargin = 128;

        private readonly Cpu cpu;
        private readonly uint[] registers = new uint[Registers];
        private readonly (MappedMemory Memory, byte[] Bytes)[] memories;
        private readonly byte[] stack = new byte[2 * StackReach];
        private readonly byte[] scratch = new byte[4096];
        private (MappedMemory? Memory, long Start, int Length) stackPlace;
        private uint? stackPlaceFor;
        private uint status;

        public CpuImage(Cpu cpu, IEnumerable<MappedMemory> writable)
        {
            this.cpu = cpu;
            memories = writable.Distinct().Select(memory => (memory, Array.Empty<byte>())).ToArray();
            MemorySize = (ulong)memories.Sum(each => each.Memory.Size);
        }

        public ulong MemorySize { get; }

        public uint Address { get; private set; }

        /// <summary>Otherwise it has what lies near the stack pointer.</summary>
        public bool HasAllMemory { get; private set; }

        public void Take(bool withAllMemory)
        {
            (Address, status, HasAllMemory) = ((uint)cpu.PC.RawValue, cpu.XProgramStatusRegister, withAllMemory);
            for (var number = 0; number < Registers; number++)
            {
                registers[number] = Register(number);
            }
            FindStack();
            stackPlace.Memory?.ReadBytes(stackPlace.Start, stackPlace.Length, stack, 0);
            for (var index = 0; withAllMemory && index < memories.Length; index++)
            {
                ref var each = ref memories[index];
                Array.Resize(ref each.Bytes, (int)each.Memory.Size);
                each.Memory.ReadBytes(0, each.Bytes.Length, each.Bytes, 0);
            }
        }

        public bool IsNearStack() => stackPlace.Memory != null
            && Math.Abs((long)Register(StackPointer) - registers[StackPointer]) <= StackReach - StackMargin;

        public bool HasSameRegisters()
        {
            for (var number = 0; number < Registers; number++)
            {
                if (registers[number] != Register(number))
                {
                    return false;
                }
            }
            return status == cpu.XProgramStatusRegister;
        }

        /// <summary>False too if the image lacks some of what such stores can reach.</summary>
        public bool HasSameMemory(ThumbStores stores) => stores switch
        {
            ThumbStores.None => true,
            ThumbStores.Pushes => Holds(stackPlace.Memory!, stackPlace.Start, stack.AsSpan(0, stackPlace.Length)),
            _ => HasAllMemory && Array.TrueForAll(memories, each => Holds(each.Memory, 0, each.Bytes)),
        };

        private uint Register(int number) => (uint)cpu.GetRegister(number).RawValue;

        private void FindStack()
        {
            var pointer = registers[StackPointer];
            if (pointer == stackPlaceFor)
            {
                return;
            }
            (stackPlaceFor, stackPlace) = (pointer, default);
            // An empty stack's pointer is just past its memory.
            if (cpu.Machine.SystemBus.WhatIsAt(pointer - 1) is { Peripheral: MappedMemory memory } found)
            {
                var point = found.RegistrationPoint;
                var offset = (long)(pointer - point.Range.StartAddress + point.Offset);
                var start = Math.Max(0, offset - StackReach);
                stackPlace = (memory, start, (int)(Math.Min(memory.Size, offset + StackReach) - start));
            }
        }

        private bool Holds(MappedMemory memory, long start, ReadOnlySpan<byte> bytes)
        {
            for (var done = 0; done < bytes.Length; done += scratch.Length)
            {
                var length = Math.Min(scratch.Length, bytes.Length - done);
                memory.ReadBytes(start + done, length, scratch, 0);
                if (!bytes.Slice(done, length).SequenceEqual(scratch.AsSpan(0, length)))
                {
                    return false;
                }
            }
            return true;
        }
    }
}
