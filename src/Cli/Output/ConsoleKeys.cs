using RenodeLcd.Circuit.Keyboard;

namespace RenodeLcd.Cli;

/// <summary>The console's keyboard. From the first look, .NET keeps its echo off, and restores it on exit.</summary>
internal static class ConsoleKeys
{
    /// <summary>The next key as <see cref="KeyMap"/> spells it, or null if none is waiting.</summary>
    public static char? Read()
    {
        try
        {
            return Console.KeyAvailable ? Spell(Console.ReadKey(intercept: true)) : null;
        }
        catch (Exception cause) when (cause is IOException or InvalidOperationException)
        {
            // The terminal has hung up.
            return null;
        }
    }

    private static char Spell(ConsoleKeyInfo key) => key.Key switch
    {
        ConsoleKey.UpArrow => KeyMap.Up,
        ConsoleKey.DownArrow => KeyMap.Down,
        ConsoleKey.LeftArrow => KeyMap.Left,
        ConsoleKey.RightArrow => KeyMap.Right,
        ConsoleKey.Enter => KeyMap.Enter,
        _ => key.KeyChar,
    };
}
