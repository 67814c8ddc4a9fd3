/*
 * Takes the name of a chip and flash images. Runs those under libsimavr, each until it reaches a jump to itself.
 * Prints the state after every instruction and SRAM at the end, in the form that DifferentialTests gives to ours.
 */
#include <stdio.h>
#include <string.h>

#include <simavr/sim_avr.h>

#define MOST_CYCLES 5000

static void print_bytes(const uint8_t *bytes, int count)
{
    for (int index = 0; index < count; index++) {
        putchar_unlocked("0123456789ABCDEF"[bytes[index] >> 4]);
        putchar_unlocked("0123456789ABCDEF"[bytes[index] & 15]);
    }
    putchar('\n');
}

static void trace(const char *chip, const char *path)
{
    avr_t *avr = avr_make_mcu_by_name(chip);
    avr_init(avr);
    memset(avr->data, 0, 32);
    memset(avr->data + avr->ioend + 1, 0, avr->ramend - avr->ioend);
    FILE *image = fopen(path, "rb");
    avr->codeend = fread(avr->flash, 1, avr->flashend + 1, image);
    fclose(image);

    printf("program\n");
    while (avr->state == cpu_Running && avr->cycle < MOST_CYCLES && memcmp(avr->flash + avr->pc, "\xFF\xCF", 2) != 0) {
        avr_run(avr);
        int status = 0;
        for (int flag = 0; flag < 8; flag++) {
            status |= (avr->sreg[flag] != 0) << flag;
        }
        printf("pc %04X cycle %d sreg %02X sp %02X%02X ", avr->pc, (int)avr->cycle, status, avr->data[R_SPH],
               avr->data[R_SPL]);
        print_bytes(avr->data, 32);
    }
    print_bytes(avr->data + 0x200, avr->ramend + 1 - 0x200);
    printf("end\n");
}

int main(int count, char **paths)
{
    for (int index = 2; index < count; index++) {
        trace(paths[1], paths[index]);
    }
}
