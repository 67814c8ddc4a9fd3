namespace RenodeLcd.Cli;

/// <summary>Joins the pieces of an image where one follows another.</summary>
internal sealed class SegmentList
{
    private readonly List<(uint Address, List<byte> Bytes)> runs = [];

    public void Add(uint address, ReadOnlySpan<byte> data)
    {
        if (data.IsEmpty)
        {
            return;
        }
        if (runs.Count == 0 || runs[^1].Address + runs[^1].Bytes.Count != address)
        {
            runs.Add((address, []));
        }
        runs[^1].Bytes.AddRange(data);
    }

    public List<Segment> ToList() => runs.ConvertAll(run => new Segment(run.Address, [.. run.Bytes]));
}
