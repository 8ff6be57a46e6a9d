#!/bin/sh
DoExitAsm ()
{ echo "An error occurred while assembling $1"; exit 1; }
DoExitLink ()
{ echo "An error occurred while linking $1"; exit 1; }
echo Linking /tmp/h/pascal/main/target/tmp/symbols
OFS=$IFS
IFS="
"
/usr/bin/ld.bfd -b elf64-x86-64 -m elf_x86_64     -s  -L. -o /tmp/h/pascal/main/target/tmp/symbols -T link5832.res -e _start
if [ $? != 0 ]; then DoExitLink /tmp/h/pascal/main/target/tmp/symbols; fi
IFS=$OFS
