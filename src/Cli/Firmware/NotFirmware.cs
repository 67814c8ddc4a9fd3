namespace RenodeLcd.Cli;

/// <summary>Says how to get an image from what was given in its place.</summary>
internal static class NotFirmware
{
    public static InputException Unlinked(string path) => new(
        $"'{path}' is an object file or a library, which is not linked yet. Give the .elf that is linked from it.");

    public static InputException Empty(string path) =>
        new($"'{path}' holds nothing to flash. Give the linked firmware.");

    public static InputException Damaged(string path, Exception cause) =>
        new($"'{path}' is truncated or damaged. Build or copy it again.", cause);

    public static InputException Explain(string path)
    {
        InputException Is(string kind, string cure) => new($"'{path}' is {kind}, not a firmware image. {cure}.");

        const string Project = "a project file";
        var name = Path.GetFileName(path).ToLowerInvariant();
        return (name is "makefile" or "cmakelists.txt" or "platformio.ini" ? name : Path.GetExtension(name)) switch
        {
            ".ino" or ".pde" => Is(
                "an Arduino sketch",
                "Choose Sketch > Export Compiled Binary, or run 'arduino-cli compile -e -b arduino:avr:uno', and give "
                + "the .elf in its build folder"),
            ".c" or ".cpp" or ".cc" or ".cxx" or ".h" or ".hpp" or ".s" or ".asm" => Is(
                "source code",
                "Build it, as in 'avr-gcc -Os -mmcu=atmega328p -o firmware.elf main.c' or with your project's own "
                + "build, and give the .elf"),
            ".o" or ".obj" or ".a" or ".lib" => Unlinked(path),
            "platformio.ini" => Is(Project, "Run 'pio run', and give .pio/build/*/firmware.elf"),
            ".uvproj" or ".uvprojx" => Is(Project, "Build it in Keil, and give the .axf"),
            ".ewp" or ".eww" => Is(Project, "Build it in IAR, and give the .out"),
            ".ioc" or ".project" or ".cproject" or ".atsln" or ".cproj" or ".cppproj" or ".aps" =>
                Is(Project, "Build the project, and give the .elf in its Debug or Release folder"),
            "makefile" or "cmakelists.txt" or ".mk" => Is(Project, "Run the build, and give the .elf that it makes"),
            ".pdsprj" or ".dsn" => Is("a schematic", "Give the .hex or .elf that its microcontroller is set to load"),
            ".vcd" or ".sr" or ".csv" => Is("a capture", "Give it to 'renode-lcd replay'"),
            _ => new(
                $"'{path}' is neither ELF nor Intel HEX, nor S-records, UF2 or a raw image that begins with the "
                + "vectors of an AVR or an STM32. Give the .elf or .hex of your build."),
        };
    }
}
