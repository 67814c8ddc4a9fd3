namespace RenodeLcd.Cli.Tests;

/// <summary>Writes firmware in the formats that objcopy lacks, or would not damage.</summary>
internal static class Images
{
    public static string SRecord(int type, byte[] fields)
    {
        byte[] record = [(byte)(fields.Length + 1), .. fields];
        return $"S{type}{Convert.ToHexString(record)}{(byte)~record.Sum(value => value):X2}\n";
    }

    public static byte[] Uf2(uint address, byte[] bytes)
    {
        var payloads = bytes.Chunk(256).ToList();
        return
        [
            .. payloads.SelectMany((payload, index) =>
            {
                var number = (uint)index;
                uint[] header =
                    [0x0A324655, 0x9E5D5157, 0, address + 256 * number, 256, number, (uint)payloads.Count, 0];
                return header.SelectMany(BitConverter.GetBytes).Concat(payload).Concat(new byte[476 - payload.Length])
                    .Concat(BitConverter.GetBytes(0x0AB16F30));
            }),
        ];
    }
}
