using System.Runtime.InteropServices;
using System.Text;

namespace RenodeLcd.State;

/// <summary>
/// Saves a model as named values. Renode's own serialiser needs a class to keep its fields for ever; with names, a
/// later version can add state (it keeps its initial value) or drop some. A released name never changes its type.
/// </summary>
internal sealed class StateArchive
{
    private const int FormatVersion = 1;

    private readonly Dictionary<string, byte[]> values = [];
    private string prefix = "";

    private StateArchive(bool isRestoring) => IsRestoring = isRestoring;

    public bool IsRestoring { get; }

    public static byte[] Save(IPersistent root)
    {
        var archive = new StateArchive(isRestoring: false);
        root.Persist(archive);

        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(FormatVersion);
        writer.Write(archive.values.Count);
        foreach (var (name, bytes) in archive.values)
        {
            writer.Write(name);
            writer.Write(bytes.Length);
            writer.Write(bytes);
        }
        return stream.ToArray();
    }

    /// <summary>Restores onto a model that was just built with the same configuration.</summary>
    public static void Restore(IPersistent root, byte[] saved)
    {
        using var reader = new BinaryReader(new MemoryStream(saved));
        var version = reader.ReadInt32();
        if (version > FormatVersion)
        {
            throw new InvalidDataException(
                $"This snapshot has format {version}, and this RenodeLcd reads up to {FormatVersion}. Upgrade it.");
        }

        var archive = new StateArchive(isRestoring: true);
        for (var remaining = reader.ReadInt32(); remaining > 0; remaining--)
        {
            archive.values.Add(reader.ReadString(), reader.ReadBytes(reader.ReadInt32()));
        }
        root.Persist(archive);
    }

    /// <summary>A number, a flag or an enum. Give a struct's fields one by one, so that it can grow.</summary>
    public void Value<T>(string name, ref T value) where T : unmanaged => Values(name, new Span<T>(ref value));

    /// <summary>The same for a property: assign the result back to it.</summary>
    public T Value<T>(string name, T value) where T : unmanaged
    {
        Value(name, ref value);
        return value;
    }

    /// <summary>An array whose length is fixed.</summary>
    public void Values<T>(string name, Span<T> items) where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(items);
        Bytes(name, bytes.ToArray()).CopyTo(bytes);
    }

    public string Text(string name, string text) => Encoding.UTF8.GetString(Bytes(name, Encoding.UTF8.GetBytes(text)));

    /// <summary>Bytes of any length: assign the result back.</summary>
    public byte[] Bytes(string name, byte[] bytes)
    {
        if (IsRestoring)
        {
            return values.GetValueOrDefault(prefix + name, bytes);
        }
        values.Add(prefix + name, bytes);
        return bytes;
    }

    /// <summary>A queue of any length.</summary>
    public void Queue<T>(string name, Queue<T> items) where T : unmanaged
    {
        var bytes = Bytes(name, MemoryMarshal.AsBytes<T>(items.ToArray()).ToArray());
        items.Clear();
        foreach (var item in MemoryMarshal.Cast<byte, T>(bytes))
        {
            items.Enqueue(item);
        }
    }

    public void Child(string name, IPersistent child)
    {
        var outer = prefix;
        prefix = $"{outer}{name}.";
        child.Persist(this);
        prefix = outer;
    }
}
