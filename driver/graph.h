/* SPDX-License-Identifier: GPL-2.0-only */
/* The media graph, for media_controller=1. */
#ifndef VBAYER_GRAPH_H
#define VBAYER_GRAPH_H

#include <media/media-device.h>
#include <media/v4l2-dev.h>

enum { VBAYER_GRAPH_SENSOR, VBAYER_GRAPH_CAPTURE, VBAYER_GRAPH_OUTPUT, VBAYER_GRAPH_SIZE };

/**
 * struct vbayer_graph - a sensor linked to a capture node, and perhaps an output node
 * @mdev: the media device
 * @entities: those that have joined it so far
 * @interfaces: their device nodes, so far
 */
struct vbayer_graph {
	struct media_device mdev;
	struct media_entity *entities[VBAYER_GRAPH_SIZE];
	struct media_intf_devnode *interfaces[VBAYER_GRAPH_SIZE];
};

/* Before the nodes exist, since a stream needs the link. */
int vbayer_graph_init(struct vbayer_graph *graph, struct device *dev,
		      struct media_entity *sensor, struct media_entity *capture);
void vbayer_graph_cleanup(struct vbayer_graph *graph);

/* After the nodes exist, since the graph names them. @output may be NULL. */
int vbayer_graph_register(struct vbayer_graph *graph,
			  struct video_device *sensor,
			  struct video_device *capture,
			  struct video_device *output);

/* Undoes as much as was done of both vbayer_graph_init() and _register(). */
void vbayer_graph_unregister(struct vbayer_graph *graph);

#endif
