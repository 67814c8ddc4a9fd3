namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// A matrix of bare contacts, so either side can be scanned, and three keys at the corners of a rectangle close the
/// fourth. It has no resistors, diodes or bounce. Where a low output meets a high one, the inputs between read low.
/// </summary>
internal sealed class Keypad : KeyedPart
{
    private const int MostKeys = 64;

    // The rows, then the columns. Lines that keys join have the same net.
    private readonly Lead[] lines;
    private readonly int[] nets;
    private readonly int rowCount;
    private bool isConducting;
    private bool isStale;

    public Keypad(Socket socket) : this(socket, socket.Leads("rows"), socket.Leads("columns"))
    {
    }

    private Keypad(Socket socket, Lead[] rows, Lead[] columns)
        : base(socket, NameKeys(socket["keys"], rows.Length, columns.Length))
    {
        (lines, rowCount) = ([.. rows, .. columns], rows.Length);
        nets = new int[lines.Length];
        JoinNets();
        foreach (var line in lines)
        {
            line.Changed += () =>
            {
                if (KeysDown != 0)
                {
                    Conduct();
                }
            };
        }
    }

    // In the order in which a wire resolves them, the weakest first.
    private enum Strength
    {
        Open,
        WeakPullUp,
        ChipPullUp,
        ChipPullDown,
        ResistorUp,
        ResistorDown,
        High,
        Low,
    }

    public override void Persist(StateArchive archive)
    {
        base.Persist(archive);
        archive.Values<int>("nets", nets);
    }

    protected override void KeysMoved()
    {
        JoinNets();
        Conduct();
    }

    // A character for each key, which lets + be one, or else names joined by +.
    private static string[] NameKeys(string? given, int rows, int columns)
    {
        var count = rows * columns;
        if (count > MostKeys)
        {
            throw new InputException($"A keypad has at most {MostKeys} keys, not {count}. Give fewer rows or columns.");
        }
        var text = given ?? (rows, columns) switch
        {
            (4, 3) => "123456789*0#",
            (4, 4) => "123A456B789C*0#D",
            _ => "",
        };
        var keys = text.Length == count ? [.. text.Select(char.ToString)] : text.Split('+');
        return keys.Length == count && !keys.Any(key => key == "" || key.Any(char.IsWhiteSpace))
            && keys.Distinct(StringComparer.OrdinalIgnoreCase).Count() == count
            ? keys
            : throw new InputException(
                $"A keypad of {rows} by {columns} needs {count} different keys. Give them row by row, as in "
                + "keys=123456 or keys=up+down+ok+back.");
    }

    private static Strength StrengthOf(Lead line) => line.OthersSignal switch
    {
        Signal.Low => Strength.Low,
        Signal.High => Strength.High,
        Signal.PullDown => line.ChipSignal is Signal.PullDown ? Strength.ChipPullDown : Strength.ResistorDown,
        Signal.PullUp when (line.Others.PullUps & line.Pins) == 0 => Strength.WeakPullUp,
        Signal.PullUp => line.ChipSignal is Signal.PullUp ? Strength.ChipPullUp : Strength.ResistorUp,
        _ => Strength.Open,
    };

    private void JoinNets()
    {
        for (var line = 0; line < nets.Length; line++)
        {
            nets[line] = line;
        }
        var columnCount = lines.Length - rowCount;
        for (var key = 0; key < Keys.Count; key++)
        {
            if ((KeysDown >> key & 1) != 0)
            {
                nets.AsSpan().Replace(nets[rowCount + key % columnCount], nets[key / columnCount]);
            }
        }
    }

    // Moving one line may move another, through whatever else is on it.
    private void Conduct()
    {
        isStale = true;
        if (isConducting)
        {
            return;
        }
        isConducting = true;
        while (isStale)
        {
            isStale = false;
            for (var line = 0; line < lines.Length; line++)
            {
                lines[line].Signal = SignalReaching(line);
            }
        }
        isConducting = false;
    }

    private Signal SignalReaching(int line)
    {
        var strongest = line;
        for (var other = 0; other < lines.Length; other++)
        {
            if (other != line && nets[other] == nets[line] && StrengthOf(lines[other]) > StrengthOf(lines[strongest]))
            {
                strongest = other;
            }
        }
        return strongest == line ? Signal.Open : lines[strongest].OthersSignal;
    }
}
