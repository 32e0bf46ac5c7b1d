//! What stands in for the readers of bags without their feature.

pub(crate) mod playback {
    use crate::container::Bag;
    use crate::error::ReadError;
    use crate::readings::options::ScanOptions;
    use crate::readings::raw_step::RawSteps;

    pub(crate) fn open(_: Bag, _: &ScanOptions, _: bool) -> Result<Box<dyn RawSteps>, ReadError> {
        Err(ReadError::content("this is a ROS bag, which needs the cargo feature `bags`"))
    }
}
