mod programs;
mod systems;
