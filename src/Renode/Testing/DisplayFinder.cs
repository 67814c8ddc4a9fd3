using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals;
using Antmicro.Renode.Peripherals.Video;
using RenodeLcd.Lcd;

namespace RenodeLcd.Testing
{
    internal static class DisplayFinder
    {
        /// <summary>The one display that fits. Either name can be left out where that leaves no doubt.</summary>
        public static (string Machine, string Peripheral, CharacterDisplay Display) Find(
            string? machineName, string? name)
        {
            var emulation = EmulationManager.Instance.CurrentEmulation;
            var all = emulation.Machines
                .SelectMany(machine => machine.GetPeripheralsOfType<CharacterDisplay>().Distinct()
                    .Select(lcd => (Machine: emulation[machine], Peripheral: machine.GetLocalName(lcd), lcd)))
                .ToList();
            var fitting = all
                .Where(each => machineName == null || each.Machine == machineName)
                .Where(each => name == null || name == each.Peripheral || HasPath(each.lcd, name))
                .ToList();
            if (fitting.Count == 1)
            {
                return fitting[0];
            }

            var choices = string.Join(", ", all.Select(each => $"{each.Peripheral} in {each.Machine}"));
            var where = machineName == null ? "" : $" in '{machineName}'";
            throw new InputException(
                all.Count == 0 ? "The emulation has no character display. Load a platform with one first."
                : fitting.Count == 0 ? $"There is no display '{name}'{where}. Choose one of: {choices}."
                : $"There are several displays. Name one, and its machine if need be: {choices}.");
        }

        // A backpack has two paths: under its master, and under the system bus.
        private static bool HasPath(CharacterDisplay lcd, string name) => new[] { name, $"sysbus.{name}" }
            .Any(path => lcd.Machine.TryGetByName<IPeripheral>(path, out var found) && found == lcd);
    }
}
