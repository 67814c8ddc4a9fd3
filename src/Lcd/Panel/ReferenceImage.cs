namespace RenodeLcd.Lcd.Panel;

/// <summary>
/// A PNG of the display that also carries its settled dots as text. Comparisons use those, so that a reference
/// outlives any change of theme, contrast or painting.
/// </summary>
internal static class ReferenceImage
{
    private const string Keyword = "RenodeLcd dots";
    private const string Version = "1";
    private const int LargestFile = 16 << 20;

    public static byte[] Encode(Picture picture, DotMatrix dots) =>
        Png.Encode(picture, Keyword, $"{Version}\n{dots.Draw()}");

    /// <summary>The dots of a saved image, as <see cref="DotMatrix.Draw()"/> gives them.</summary>
    public static string ReadDots(string path)
    {
        var name = $"The reference image '{PlainText.Of(path)}'";
        const string Cure = "Save one with SavePng or --png, and let no optimiser strip its text chunk.";
        try
        {
            if (new FileInfo(path).Length > LargestFile)
            {
                throw new InputException($"{name} is larger than {LargestFile >> 20} MiB. {Cure}");
            }
            return Png.FindText(File.ReadAllBytes(path), Keyword)?.Split('\n', 2) switch
            {
                [Version, var dots] => dots,
                [_, _] => throw new InputException(
                    $"{name} was saved by a later RenodeLcd. Upgrade, or save it again."),
                _ => throw new InputException($"{name} does not hold a display's dots. {Cure}"),
            };
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"{name} cannot be read. Check the path, or save one with SavePng or --png.", cause);
        }
    }
}
