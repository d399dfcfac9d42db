package polder.gl;

class PointsLayersTest extends GpuLayerContract {
  @Override
  Backend backend() {
    return Backend.POINTS;
  }
}
