# Builds programs for the soc design, with Debian's gcc-riscv64-unknown-elf.
#
#   make             the samples' images, *.hex
#   make mine.elf    your own mine.c or mine.S
#
# Then: ttyboard run soc --load mine.elf

PREFIX ?= riscv64-unknown-elf-

# In version 2.2 of the ISA, "i" includes the CSR instructions. Adding _zicsr to -march instead
# would keep gcc from finding its 32-bit libgcc.
ARCH = -march=rv32imac -mabi=ilp32 -misa-spec=2.2
CFLAGS = $(ARCH) -O2 -g -Wall -Wextra -ffreestanding -ffunction-sections
LDFLAGS = $(ARCH) -nostdlib -T link.ld -Wl,--gc-sections
LIBRARY = start.o board.o

SAMPLES = hello primes timer fractal sketch

.SUFFIXES:
.SECONDARY:
.PHONY: all clean

all: monitor.hex $(SAMPLES:=.hex)

%.hex: %.elf
	$(PREFIX)objcopy -O ihex $< $@

%.bin: %.elf
	$(PREFIX)objcopy -O binary $< $@

%.elf: %.o $(LIBRARY) link.ld
	$(PREFIX)gcc $(LDFLAGS) $(filter %.o,$^) -lgcc -o $@

%.o: %.c board.h
	$(PREFIX)gcc $(CFLAGS) -c $< -o $@

%.o: %.S
	$(PREFIX)gcc $(CFLAGS) -c $< -o $@

monitor.elf: $(SAMPLES:=.renamed)
monitor.elf: LDFLAGS += $(SAMPLES:=.renamed)

%.renamed: %.o
	$(PREFIX)objcopy --redefine-sym main=$*_main $< $@

clean:
	rm -f *.o *.renamed *.elf *.bin
