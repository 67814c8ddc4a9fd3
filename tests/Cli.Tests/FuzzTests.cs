using System.Text;

namespace RenodeLcd.Cli.Tests;

/// <summary>Damaged input is either used or refused with a message. Any other exception fails the test.</summary>
internal sealed class FuzzTests : Scratch
{
    private static readonly string[] Tokens =
    [
        "$end", "$var wire 99999999999 ", "$scope m ", "$upscope $end", "[7:0]", "[99999:0]", "#", "-", "b", "r",
        "x", "=", ",", ":", "!", " ", "\n", "\0", "0x", "1e999", "99999999999999999999", "0", "NaN", "٣", "\u001B",
        "--",
    ];

    private static byte[] Mutate(Random random, byte[] original, bool keepsLength = false)
    {
        var bytes = original.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            // Headers are short and hold most of the structure.
            var at = random.Next(random.Next(2) == 0 ? Math.Min(bytes.Count, 400) : bytes.Count);
            switch (random.Next(keepsLength ? 2 : 5))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes[at] = bytes[random.Next(bytes.Count)];
                    break;
                case 2:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]));
                    break;
                default:
                    bytes.RemoveRange(at, Math.Min(bytes.Count - at, random.Next(1, 8)));
                    break;
            }
        }
        return [.. bytes];
    }

    private static void Fuzz(int rounds, Func<Random, string[]> makeArguments)
    {
        var statuses = new HashSet<int>();
        for (var seed = 0; seed < rounds; seed++)
        {
            var arguments = makeArguments(new Random(seed));
            Outcome outcome = null!;
            Assert.That(
                () => outcome = Invoke(arguments), Throws.Nothing, $"Seed {seed}: {string.Join(' ', arguments)}");
            if (outcome.Status == 2)
            {
                outcome.ShouldBeRefused("");
            }
            Assert.That(outcome.Out + outcome.Error, Does.Not.Match(@"[\p{Cc}-[\n]]"), $"Seed {seed}");
            statuses.Add(outcome.Status);
        }
        Assert.That(statuses, Is.EquivalentTo(new[] { 0, 2 }), "The mutations must reach both sides of the parser.");
    }

    [Test]
    public void Damaged_captures_never_crash()
    {
        var capture = new Capture().Print("Hi");
        string[] originals = [capture.Vcd(), capture.VectorVcd("$var wire 8 %% d [7:0] $end", shift: 4)];
        Fuzz(600, random => ["replay", Write("a", Mutate(random, Encoding.ASCII.GetBytes(originals[random.Next(2)])))]);
    }

    [Test]
    public void Damaged_CSV_files_never_crash()
    {
        var capture = new Capture().Print("Hi");
        string[] originals =
        [
            capture.Csv(), capture.Csv(time: time => $"2024-01-31T23:59:59.{time:D9}+01:00"),
            "; Channels (7/8): RS, RW, E, D4, D5, D6, D7\n; Samplerate: 1 MHz\n"
            + capture.Csv("microseconds" + string.Concat(Enumerable.Repeat(",logic", 7)), time => $"{time / 1000 + 1}"),
        ];
        Fuzz(450, random => ["replay", Write("a", Mutate(random, Encoding.ASCII.GetBytes(originals[random.Next(3)])))]);
    }

    [Test]
    public void Damaged_sigrok_sessions_never_crash()
    {
        var (samples, metadata) = (new Capture().Print("Hi").Samples(), Encoding.ASCII.GetBytes(Sessions.Metadata));
        Fuzz(400, random =>
        [
            "replay",
            Write("a", random.Next(2) == 0
                ? Mutate(random, Sessions.Zip(("metadata", metadata), ("logic-1-1", samples)))
                : Sessions.Zip(("metadata", Mutate(random, metadata)), ("logic-1-1", samples))),
        ]);
    }

    [Test]
    public void Damaged_captures_of_I2C_never_crash()
    {
        var original = Encoding.ASCII.GetBytes(new I2cCapture(0x27).Print("Hi").Vcd());
        Fuzz(150, random => ["replay", Write("a", Mutate(random, original))]);
    }

    [Test]
    public void Damaged_raw_images_S_records_and_UF2_files_never_crash([Values("bin", "srec", "uf2")] string format)
    {
        byte[] loop = [0xFF, 0xCF, 0xFF, 0xCF];
        Fuzz(300, random =>
        {
            byte[] Damage(byte[] bytes) => random.Next(3) == 0 ? Mutate(random, bytes) : bytes;
            string Record(int type, byte[] fields) =>
                Images.SRecord(random.Next(8) == 0 ? random.Next(10) : type, Damage(fields));
            var file = format switch
            {
                "bin" => loop,
                "uf2" => Images.Uf2(0, loop),
                _ => Encoding.ASCII.GetBytes(Record(1, [0, 0, .. loop]) + Record(5, [0, 1]) + Record(9, [0, 0])),
            };
            return ["run", Write("a", Damage(file)), "--board", "uno", "--spi", "10", "--for", "100us"];
        });
    }

    [Test]
    public void Damaged_notes_for_simavr_never_crash()
    {
        byte[] notes = [1, 10, .. "atmega328\0"u8, 2, 4, 0x00, 0x12, 0x7A, 0x00];
        Fuzz(200, random =>
        {
            Segment[] segments = [new(0, [0xFF, 0xCF]), new(SimavrSection.UsualAddress, Mutate(random, notes))];
            return ["run", Write("a", HexFile.Write(segments)), "--spi", "10", "--for", "100us"];
        });
    }

    [Test]
    public void Damaged_traces_never_crash()
    {
        var original = File.ReadAllBytes(Fixture("format-1.vcd"));
        Fuzz(300, random => ["replay", Write("a", Mutate(random, original, keepsLength: random.Next(2) == 0))]);
    }

    [Test]
    public void Damaged_ELF_files_never_crash()
    {
        var original = File.ReadAllBytes(Demo);
        Fuzz(400, random => ["run", Write("a", Mutate(random, original, keepsLength: true)), "--for", "100us"]);
    }

    [Test]
    public void Damaged_HEX_files_never_crash()
    {
        // Each record is damaged before it gets its checksum, or none would get past that.
        static string Record(byte[] bytes) => $":{Convert.ToHexString(bytes)}{(byte)-bytes.Sum(value => value):X2}\n";
        byte[][] records = [[2, 0, 0, 4, 0, 0], [2, 0, 0, 2, 0, 0], [4, 0, 0, 0, 0, 0, 0xFF, 0xCF], [0, 0, 0, 1]];
        Fuzz(400, random =>
        {
            var damaged = records.Select(each => random.Next(4) == 0 ? Mutate(random, each, keepsLength: true) : each);
            var text = Encoding.ASCII.GetBytes(string.Concat(damaged.Select(Record)));
            return ["run", Write("a", random.Next(3) == 0 ? Mutate(random, text) : text), "--for", "100us"];
        });
    }

    [Test]
    public void Mistyped_wiring_and_other_options_never_crash()
    {
        string[] originals =
        [
            "--pins rs=12,e=PB3,d4=D5,d5=4,d6=A3,d7=2", "--spi latch=10,data=11,clock=13", "--clock 14.7456MHz",
            "--i2c 0x27 --backpack mcp23008:rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=!3",
            "--oscillator 190.5k --supply 3.3",
            "--size 20x4 --rom A02 --ignore data-hold,data-setup", "--board uno --bus spi --spi 10",
            "--pins 12,GND,PB.3,5,4,3,2", "--i2c 4Eh --size LCD2004A --supply 3V3 --module KS0066",
        ];
        Fuzz(700, random =>
        {
            var flags = Mutate(random, Encoding.ASCII.GetBytes(originals[random.Next(originals.Length)]));
            return ["demo", "--for", "100us", .. Encoding.UTF8.GetString(flags).Split(' ')];
        });
    }
}
