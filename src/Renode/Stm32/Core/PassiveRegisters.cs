using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Exceptions;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Takes the place of a peripheral that is not modelled. It keeps what is written and answers the handshakes that
    /// its initialisation waits for; it does nothing else.
    /// </summary>
    public sealed class PassiveRegisters : RegisterBlock
    {
        private const int LargestSize = 0x10000;

        private readonly uint[][] alwaysSet;
        private readonly uint[][] alwaysClear;
        private readonly uint[][] follows;

        /// <param name="alwaysSet">[offset, mask] of ready flags.</param>
        /// <param name="alwaysClear">[offset, mask] of busy flags, and of commands that clear themselves.</param>
        /// <param name="follows">[offset, mask, other offset, other mask] of flags that copy another bit.</param>
        public PassiveRegisters(int size = UsualSize, List<List<uint>>? alwaysSet = null,
            List<List<uint>>? alwaysClear = null, List<List<uint>>? follows = null) : base(CheckSize(size))
        {
            this.alwaysSet = CheckRules(alwaysSet, nameof(alwaysSet), pairs: 1);
            this.alwaysClear = CheckRules(alwaysClear, nameof(alwaysClear), pairs: 1);
            this.follows = CheckRules(follows, nameof(follows), pairs: 2);
            ApplyRules();
        }

        public override void Reset()
        {
            base.Reset();
            ApplyRules();
        }

        private protected override void Write(int offset, uint value)
        {
            Register(offset) = value;
            ApplyRules();
        }

        private static int CheckSize(int size) => size > 0 && size <= LargestSize && size % sizeof(uint) == 0
            ? size
            : throw new ConstructionException($"size is {size}. Give a multiple of 4, up to 0x{LargestSize:X}.");

        private uint[][] CheckRules(List<List<uint>>? rules, string name, int pairs)
        {
            var copy = (rules ?? new List<List<uint>>()).Select(rule => rule.ToArray()).ToArray();
            if (copy.Any(rule => rule.Length != 2 * pairs || rule[0] >= Size || rule[^2] >= Size))
            {
                var form = string.Join(", ", Enumerable.Repeat("offset, mask", pairs));
                throw new ConstructionException(
                    $"Write each entry of {name} as [{form}], with offsets below 0x{Size:X}.");
            }
            return copy;
        }

        private void ApplyRules()
        {
            foreach (var rule in alwaysSet)
            {
                SetFlags((int)rule[0], rule[1], true);
            }
            foreach (var rule in alwaysClear)
            {
                SetFlags((int)rule[0], rule[1], false);
            }
            foreach (var rule in follows)
            {
                SetFlags((int)rule[0], rule[1], IsSet((int)rule[2], rule[3]));
            }
        }
    }
}
