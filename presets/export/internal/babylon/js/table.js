// The light table and the environment atlas, as the two textures that every lit material in a scene reads.
import { TABLE_HEIGHT, TABLE_WIDTH, joinAtlases, sharedTable } from "../../script/js/rig.js";
import { sharedValue } from "../../script/js/shared.js";
import { B } from "./engine.js";
/** @import { AtlasImage } from "../../script/js/rig.js" */

class TableTextures {
  /** @type {BABYLON.DynamicTexture | undefined} */
  atlas;
  /** @type {AtlasImage[]} */
  images = [];

  /** @param {BABYLON.Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.table = sharedTable(scene);
    this.cells = B.RawTexture.CreateRGBATexture(this.table.cells, TABLE_WIDTH, TABLE_HEIGHT, scene, false, false, B.Texture.NEAREST_SAMPLINGMODE, B.Constants.TEXTURETYPE_FLOAT);
    this.cells.name = "PhongLab's light table";
    // By then the game has moved its lights and its camera, and nothing has been drawn yet.
    scene.onBeforeRenderTargetsRenderObservable.add(() => this.refresh());
  }

  refresh() {
    if (this.table.fill()) this.cells.update(this.table.cells);
    const images = this.table.atlases();
    if (images.length === this.images.length && images.every((image, i) => image === this.images[i])) return;
    this.images = images;
    this.atlas?.dispose();
    this.atlas = undefined;
    if (images.length === 0) return;
    const joined = joinAtlases(images), size = { width: joined.width, height: joined.height };
    this.atlas = new B.DynamicTexture("PhongLab's environments", size, this.scene, false, B.Texture.NEAREST_SAMPLINGMODE);
    this.atlas.getContext().drawImage(joined, 0, 0);
    this.atlas.update(false);
  }
}

/** @param {BABYLON.Scene} scene */
export function tableTextures(scene) {
  return sharedValue(scene, "table", () => new TableTextures(scene));
}
