// SPDX-License-Identifier: GPL-2.0-only
/*
 * The media graph, for media_controller=1.
 *
 * The V4L2 core would add the entities and interfaces itself if v4l2_dev.mdev
 * were set. But video_register_device() ignores a failure to do so, and the
 * node's release then follows a NULL or a freed pointer.
 */

#include "graph.h"
#include "params.h"

static int add_entity(struct vbayer_graph *graph, unsigned int index,
		      struct media_entity *entity)
{
	int ret = media_device_register_entity(&graph->mdev, entity);

	if (!ret)
		graph->entities[index] = entity;

	return ret;
}

int vbayer_graph_init(struct vbayer_graph *graph, struct device *dev,
		      struct media_entity *sensor, struct media_entity *capture)
{
	struct media_device *mdev = &graph->mdev;

	mdev->dev = dev;
	strscpy(mdev->model, VBAYER_NAME, sizeof(mdev->model));
	strscpy(mdev->driver_name, vbayer_params.media_driver,
		sizeof(mdev->driver_name));
	media_device_init(mdev);

	return add_entity(graph, VBAYER_GRAPH_SENSOR, sensor) ?:
	       add_entity(graph, VBAYER_GRAPH_CAPTURE, capture) ?:
	       media_create_pad_link(sensor, 0, capture, 0,
				     MEDIA_LNK_FL_ENABLED | MEDIA_LNK_FL_IMMUTABLE);
}

void vbayer_graph_cleanup(struct vbayer_graph *graph)
{
	media_device_cleanup(&graph->mdev);
}

static int add_interface(struct vbayer_graph *graph, unsigned int index,
			 u32 type, struct video_device *node)
{
	struct media_entity *entity = graph->entities[index];
	struct media_intf_devnode *devnode;

	entity->info.dev.major = VIDEO_MAJOR;
	entity->info.dev.minor = node->minor;

	devnode = media_devnode_create(&graph->mdev, type, 0, VIDEO_MAJOR,
				       node->minor);
	if (!devnode)
		return -ENOMEM;

	graph->interfaces[index] = devnode;
	if (!media_create_intf_link(entity, &devnode->intf,
				    MEDIA_LNK_FL_ENABLED | MEDIA_LNK_FL_IMMUTABLE))
		return -ENOMEM;

	return 0;
}

static int add_output(struct vbayer_graph *graph, struct video_device *output)
{
	if (!output)
		return 0;

	return add_entity(graph, VBAYER_GRAPH_OUTPUT, &output->entity) ?:
	       add_interface(graph, VBAYER_GRAPH_OUTPUT, MEDIA_INTF_T_V4L_VIDEO, output);
}

int vbayer_graph_register(struct vbayer_graph *graph,
			  struct video_device *sensor,
			  struct video_device *capture,
			  struct video_device *output)
{
	return add_interface(graph, VBAYER_GRAPH_SENSOR,
			     MEDIA_INTF_T_V4L_SUBDEV, sensor) ?:
	       add_interface(graph, VBAYER_GRAPH_CAPTURE,
			     MEDIA_INTF_T_V4L_VIDEO, capture) ?:
	       add_output(graph, output) ?:
	       media_device_register(&graph->mdev);
}

void vbayer_graph_unregister(struct vbayer_graph *graph)
{
	media_device_unregister(&graph->mdev);

	for (unsigned int i = VBAYER_GRAPH_SIZE; i--;) {
		if (graph->interfaces[i])
			media_devnode_remove(graph->interfaces[i]);
		if (graph->entities[i])
			media_device_unregister_entity(graph->entities[i]);
	}
}
