using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals;
using Antmicro.Renode.Peripherals.Video;

namespace Antmicro.Renode.Utilities
{
    /// <summary>Lists what platform files and the monitor can reach, and what Renode puts into snapshots.</summary>
    public static class Surface
    {
        private const BindingFlags Own = BindingFlags.Instance | BindingFlags.DeclaredOnly | BindingFlags.Public;

        private static readonly Assembly Plugin = typeof(CharacterLcd).Assembly;

        public static void WriteSurface(this Emulation emulation, string path) => File.WriteAllLines(path,
            Plugin.GetExportedTypes().SelectMany(type => Members(type).Select(member => $"{Name(type)} {member}"))
                .Order(StringComparer.Ordinal));

        public static void WriteSnapshotLayout(this Emulation emulation, string path)
        {
            var types = new HashSet<Type>();
            foreach (var type in Plugin.GetTypes())
            {
                if (typeof(IPeripheral).IsAssignableFrom(type) || type.Name.EndsWith("Hook"))
                {
                    Collect(type, types);
                }
            }
            File.WriteAllLines(path, types.Select(Layout).Order(StringComparer.Ordinal));
        }

        private static string Layout(Type type)
        {
            var fields = SavedFields(type).Select(field => $"{Name(field.FieldType)} {field.Name}");
            // Renode has renamed this class. No snapshot passes between Renodes, so that breaks none.
            var parent = Name(type.BaseType).Replace("STM32_RNG", "STM32F4_RNG");
            return $"{Name(type)} : {parent} {{ {string.Join(", ", fields)} }}";
        }

        private static IEnumerable<string> Members(Type type) =>
            type.IsEnum ? Enum.GetNames(type) : type.GetMembers(Own).Select(Describe).Where(line => line != null);

        private static string Describe(MemberInfo member) => member switch
        {
            ConstructorInfo constructor => $"new({Parameters(constructor)})",
            MethodInfo method when !method.IsSpecialName && method.GetBaseDefinition().Module.Assembly == Plugin =>
                $"{method.Name}({Parameters(method)}): {Name(method.ReturnType)}",
            PropertyInfo property =>
                $"{property.Name}: {Name(property.PropertyType)}"
                + (property.GetSetMethod() != null ? ", settable" : ""),
            _ => null,
        };

        private static void Collect(Type type, HashSet<Type> types)
        {
            foreach (var part in type.GenericTypeArguments.Append(type.GetElementType()).Where(part => part != null))
            {
                Collect(part, types);
            }
            var isOurs = type.Assembly.GetName().Name.StartsWith("RenodeLcd");
            if (isOurs && !type.IsInterface && !type.IsArray && types.Add(type))
            {
                foreach (var next in SavedFields(type).Select(field => field.FieldType).Append(type.BaseType))
                {
                    Collect(next, types);
                }
            }
        }

        private static IEnumerable<FieldInfo> SavedFields(Type type) =>
            type.GetFields(Own | BindingFlags.NonPublic).Where(field => !field.IsDefined(typeof(TransientAttribute)))
                .OrderBy(field => field.Name, StringComparer.Ordinal);

        private static string Parameters(MethodBase method) => string.Join(", ", method.GetParameters()
            .Select(each => $"{Name(each.ParameterType)} {each.Name}"
                + (each.HasDefaultValue ? $" = {each.DefaultValue ?? "null"}" : "")));

        private static string Name(Type type) => type.IsGenericType
            ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(Name))}>"
            : type.Assembly == Plugin ? type.FullName.Replace("Antmicro.Renode.Peripherals.", "") : type.Name;
    }
}
