using System;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Peripherals.Memory;

namespace RenodeLcd.Firmware
{
    /// <summary>
    /// Finds callers without debug information. A word in LR or on the stack counts as a return address only if the
    /// instruction before it leads to the function found so far. Functions that left by a tail call are filled in.
    /// </summary>
    internal readonly struct ThumbUnwinder
    {
        private const int LargestFrameWords = 128;

        private readonly ThumbCode code;
        private readonly CortexM cpu;
        private readonly (MappedMemory? Memory, uint Start) stack;

        public ThumbUnwinder(ThumbCode code, CortexM cpu) =>
            (this.code, this.cpu, stack) = (code, cpu, code.MemoryAt((uint)cpu.SP.RawValue));

        public int Unwind(Span<uint> addresses)
        {
            addresses[0] = (uint)cpu.PC.RawValue;
            var stackPointer = (uint)cpu.SP.RawValue;
            var depth = 1;
            while (depth < addresses.Length && code.FunctionAt(addresses[depth - 1]) is var (function, _))
            {
                var caller = (depth == 1 ? Caller((uint)cpu.LR.RawValue, function) : null)
                    ?? SearchStack(ref stackPointer, function);
                if (caller is not var (call, tailCalls))
                {
                    break;
                }
                for (var index = 0; index <= tailCalls.Length && depth < addresses.Length; index++)
                {
                    addresses[depth++] = index < tailCalls.Length ? tailCalls[index] : call;
                }
            }
            return depth;
        }

        private (uint Call, uint[] TailCalls)? SearchStack(ref uint stackPointer, uint function)
        {
            for (var words = 0; words < LargestFrameWords && TryReadStack(stackPointer) is { } word; words++)
            {
                stackPointer += sizeof(uint);
                if (Caller(word, function) is { } caller)
                {
                    return caller;
                }
            }
            return null;
        }

        private uint? TryReadStack(uint address) => address - stack.Start <= stack.Memory?.Size - sizeof(uint)
            ? stack.Memory!.ReadDoubleWord(address - stack.Start)
            : code.TryReadWord(address);

        private (uint Call, uint[] TailCalls)? Caller(uint word, uint function)
        {
            if ((word & 1) == 0 || code.TraceCall(word - 1, function) is not { } tailCalls)
            {
                return null;
            }
            // Two bytes back is inside the call, and so inside the caller even if the call is its last instruction.
            var call = word - 1 - 2;
            // What is left of the function's own calls through a pointer would pass for its caller.
            return code.FunctionAt(call)?.Start == function ? null : (call, tailCalls);
        }
    }
}
