package polder.gl;

class ComputeLayersTest extends GpuLayerContract {
  @Override
  Backend backend() {
    return Backend.COMPUTE;
  }
}
