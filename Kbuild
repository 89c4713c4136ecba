# SPDX-License-Identifier: GPL-2.0-only

obj-m := vbayer.o

vbayer-y := $(addprefix driver/, core.o params.o offer.o sensor.o subdev.o \
		bus.o graph.o capture.o ioctls.o queue.o stream.o clock.o \
		delay.o painter.o memory.o faults.o plug.o)
vbayer-y += $(addprefix driver/, output.o output-ioctls.o output-queue.o reel.o)
vbayer-y += $(addprefix patterns/, formats.o frame.o render.o pack.o dpcm.o \
		alaw.o pisp.o scene.o)

ccflags-y := -I$(src) -DVBAYER_VERSION='"$(shell cat $(src)/VERSION)"'
