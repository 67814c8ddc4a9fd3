using System;
using Antmicro.Renode.Peripherals.CPU;

namespace RenodeLcd.Firmware
{
    /// <summary>
    /// Finds callers without debug information. A word in LR or on the stack counts as a return address only if the
    /// instruction before it calls the function found so far.
    /// </summary>
    internal readonly struct ThumbUnwinder
    {
        private const int LargestFrameWords = 128;

        private readonly ThumbCode code;
        private readonly CortexM cpu;

        public ThumbUnwinder(ThumbCode code, CortexM cpu) => (this.code, this.cpu) = (code, cpu);

        public int Unwind(Span<uint> addresses)
        {
            addresses[0] = (uint)cpu.PC.RawValue;
            var stackPointer = (uint)cpu.SP.RawValue;
            var depth = 1;
            while (depth < addresses.Length && code.FunctionAt(addresses[depth - 1]) is var (function, _))
            {
                var link = (uint)cpu.LR.RawValue;
                var returnAddress = depth == 1 && Returns(link, function) ? link : SearchStack(ref stackPointer, function);
                if (returnAddress is not { } found)
                {
                    break;
                }
                // Two bytes back is inside the call, and so inside the caller even if the call is its last instruction.
                addresses[depth++] = (found & ~1u) - 2;
            }
            return depth;
        }

        private bool Returns(uint word, uint function) => (word & 1) != 0 && code.IsCallTo(word - 1, function);

        private uint? SearchStack(ref uint stackPointer, uint function)
        {
            for (var words = 0; words < LargestFrameWords && code.TryReadWord(stackPointer) is { } word; words++)
            {
                stackPointer += sizeof(uint);
                if (Returns(word, function))
                {
                    return word;
                }
            }
            return null;
        }
    }
}
