namespace RenodeLcd.Cli;

internal static class BreadboardParts
{
    public static Breadboard PlugIn(this Breadboard breadboard, IEnumerable<PartDescription> parts)
    {
        foreach (var part in parts)
        {
            breadboard.Add(part);
        }
        return breadboard;
    }
}
