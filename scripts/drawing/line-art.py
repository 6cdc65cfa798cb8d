"""Times Blender's Line Art on views of one mesh: blender --background --python line-art.py -- JOB.json"""
import json
import sys
import time

import bpy
from mathutils import Vector

with open(sys.argv[-1], encoding="utf-8") as file:
    job = json.load(file)


def threes(values):
    return list(zip(values[0::3], values[1::3], values[2::3]))


bpy.ops.wm.read_factory_settings(use_empty=True)
scene = bpy.context.scene
scene.render.resolution_x = scene.render.resolution_y = job["size"]
mesh = bpy.data.meshes.new("model")
mesh.from_pydata(threes(job["positions"]), [], threes(job["indices"]))
scene.collection.objects.link(bpy.data.objects.new("model", mesh))
camera = scene.camera = bpy.data.objects.new("camera", bpy.data.cameras.new("camera"))
scene.collection.objects.link(camera)
camera.data.type = "ORTHO"

bpy.ops.object.gpencil_add(type="LRT_SCENE")
pencil = bpy.context.object
modifier = pencil.grease_pencil_modifiers[0]


def draw(view):
    """Returns milliseconds, and the number of strokes."""
    back = Vector(view["position"]) - Vector(view["target"])
    camera.location = view["position"]
    right = Vector(view["up"]).cross(back).normalized()
    up = back.normalized().cross(right)
    rotation = camera.matrix_world.to_3x3()
    rotation.col[0], rotation.col[1], rotation.col[2] = right, up, back.normalized()
    camera.rotation_euler = rotation.to_euler()
    camera.data.ortho_scale = view["orthoHeight"]
    camera.data.clip_start, camera.data.clip_end = back.length / 100, back.length * 4
    start = time.perf_counter()
    drawn = pencil.evaluated_get(bpy.context.evaluated_depsgraph_get())
    elapsed = (time.perf_counter() - start) * 1000
    return elapsed, sum(len(frame.strokes) for layer in drawn.data.layers for frame in layer.frames)


results = {"version": bpy.app.version_string}
for name, seams in (("withSeams", True), ("withoutSeams", False)):
    modifier.use_intersection = seams
    results[name] = [draw(view) for view in job["views"]]
print("RESULTS", json.dumps(results))
