using System;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Peripherals;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.Memory;

namespace RenodeLcd.Firmware
{
    /// <summary>Reads the branches of Thumb-2 code (ARMv7-M Architecture Reference Manual, A5.2 and A5.3).</summary>
    internal sealed class ThumbCode
    {
        // Renode ends a translation block at the end of a page.
        private const uint LongestBlock = 1024;

        private const uint RegisterBranchMask = 0xFF87, BxRegister = 0x4700, BlxRegister = 0x4780, BxLr = 0x4770;

        // The bit of the second halfword that tells BL from B.W.
        private const uint Links = 0x4000;

        private const int MostTailCalls = 5;
        private const uint LongestPlainBlock = 64;

        // Any odd word on a stack is looked up.
        private const int MostAddresses = 1 << 14;

        private readonly IBusController bus;
        private readonly Dictionary<uint, int> depthsInBlock = new();
        private readonly Dictionary<(uint Call, uint Function), uint[]?> calls = new();
        private readonly Dictionary<uint, (uint Start, uint End)?> functions = new();

        public ThumbCode(IBusController bus) => this.bus = bus;

        public void Forget()
        {
            depthsInBlock.Clear();
            calls.Clear();
            functions.Clear();
        }

        /// <summary>Reads memory only, so that no peripheral is disturbed and no warning is logged.</summary>
        public uint? TryReadWord(uint address) =>
            IsMemory(address) && IsMemory(address + 3) ? bus.ReadDoubleWord(address) : null;

        /// <summary>The memory at an address, to read many words there without a search of the bus for each.</summary>
        public (MappedMemory? Memory, uint Start) MemoryAt(uint address) =>
            bus.WhatIsAt(address) is { Peripheral: MappedMemory memory, RegistrationPoint: { Offset: 0 } point }
                ? (memory, (uint)point.Range.StartAddress)
                : default;

        public (uint Start, uint End)? FunctionAt(uint address)
        {
            if (functions.TryGetValue(address, out var function))
            {
                return function;
            }
            if (functions.Count == MostAddresses)
            {
                functions.Clear();
            }
            return functions[address] = bus.TryFindSymbolAt(address, out _, out var symbol, functionOnly: true)
                ? ((uint)symbol.Start.RawValue & ~1u, (uint)symbol.End.RawValue & ~1u)
                : null;
        }

        public ThumbBlock ReadBlock(uint address)
        {
            var stores = ThumbStores.None;
            for (var length = 1u; length <= LongestPlainBlock && IsMemory(address); length++)
            {
                var (first, second) = (Halfword(address), Halfword(address + 2));
                if (ThumbBlock.StoresOf(first, second) is not { } stored)
                {
                    break;
                }
                stores |= stored;
                if (EndsBlock(first, second))
                {
                    return new ThumbBlock(length, stores);
                }
                address += LengthAt(address);
            }
            return default;
        }

        /// <summary>The most instructions of its translation block that can have run before this one.</summary>
        public int InstructionsIntoBlock(uint address)
        {
            if (!depthsInBlock.TryGetValue(address, out var depth))
            {
                var earliest = Math.Max(FunctionAt(address)?.Start ?? 0, address - Math.Min(address, LongestBlock));
                for (var at = earliest; at < address; at += LengthAt(at))
                {
                    depth = EndsBlock(Halfword(at), Halfword(at + 2)) ? 0 : depth + 1;
                }
                depthsInBlock[address] = depth;
            }
            return depth;
        }

        /// <summary>
        /// The tail calls, innermost first, by which the instruction before a return address led to this function.
        /// Null if it cannot have. Where there are several ways, only the tail calls that all of them end with.
        /// </summary>
        public uint[]? TraceCall(uint returnAddress, uint function)
        {
            if (FunctionAt(returnAddress - 2) == null)
            {
                return null;
            }
            if (!calls.TryGetValue((returnAddress, function), out var tailCalls))
            {
                var last = Halfword(returnAddress - 2);
                tailCalls = !IsMemory(returnAddress) ? null
                    : (last & RegisterBranchMask) == BlxRegister ? Array.Empty<uint>()
                    : (last & Links) != 0 && WideTargetAt(returnAddress - 4) is { } target
                        ? TraceTailCalls(target, function, MostTailCalls)
                    : null;
                calls[(returnAddress, function)] = tailCalls;
            }
            return tailCalls;
        }

        private static bool EndsBlock(uint first, uint second) =>
            first is >= 0xD000 and < 0xE800 // B
            || (first & 0xF500) == 0xB100 // CBZ, CBNZ
            || (first & 0xFF00) is 0x4700 or 0xBD00 // BX, BLX, POP {pc}
            || first == 0xE8BD && (second & 0x8000) != 0 // POP.W {pc}
            || (first & 0xF800) == 0xF000 && (second & 0x8000) != 0 && !IsControlInstruction(first, second);

        // MSR, MRS, the hints and the barriers sit among the wide branches.
        private static bool IsControlInstruction(uint first, uint second) =>
            (second & 0x5000) == 0 && (first & 0x0380) == 0x0380;

        private uint[]? TraceTailCalls(uint from, uint to, int most)
        {
            if (from == to)
            {
                return Array.Empty<uint>();
            }
            if (most == 0)
            {
                return null;
            }
            uint[]? shared = null;
            foreach (var (site, target) in TailCallsIn(from).DistinctBy(call => call.Target))
            {
                if (TraceTailCalls(target ?? to, to, most - 1)?.Append(site).ToArray() is { } way)
                {
                    shared = (shared ?? way).Zip(way).TakeWhile(pair => pair.First == pair.Second)
                        .Select(pair => pair.First).ToArray();
                }
            }
            return shared;
        }

        // A branch through a register has no target here, and may lead anywhere.
        private IEnumerable<(uint Site, uint? Target)> TailCallsIn(uint function)
        {
            var end = FunctionAt(function)?.End ?? function;
            for (var at = function; at < end; at += LengthAt(at))
            {
                var first = Halfword(at);
                var target = (first & 0xF800) == 0xE000 ? (uint)(at + 4 + ((int)(first << 21) >> 20))
                    : (Halfword(at + 2) & Links) == 0 ? WideTargetAt(at)
                    : null;
                if (target < function || target >= end || (first & RegisterBranchMask) == BxRegister && first != BxLr)
                {
                    yield return (at, target);
                }
            }
        }

        // BL, and the B.W that is encoded like it.
        private uint? WideTargetAt(uint address)
        {
            var (first, second) = (Halfword(address), Halfword(address + 2));
            if ((first & 0xF800) != 0xF000 || (second & 0x9000) != 0x9000)
            {
                return null;
            }
            var sign = first >> 10 & 1;
            var (i1, i2) = (~(second >> 13 ^ sign) & 1, ~(second >> 11 ^ sign) & 1);
            var offset = sign << 24 | i1 << 23 | i2 << 22 | (first & 0x3FF) << 12 | (second & 0x7FF) << 1;
            return (uint)(address + 4 + ((int)(offset << 7) >> 7));
        }

        private uint LengthAt(uint address) => Halfword(address) >= 0xE800 ? 4u : 2u;

        private uint Halfword(uint address) => IsMemory(address) ? bus.ReadWord(address) : 0u;

        private bool IsMemory(uint address) => bus.WhatIsAt(address)?.Peripheral is IMemory;
    }
}
