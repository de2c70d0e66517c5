//! Memory as separate regions, one for each global and each live slot, so that an access that strays
//! from its region is noticed. An address is a region's number in its upper half, and an offset.

use crate::cfg::{Function, Linkage, Module, Type};

type Result<T> = std::result::Result<T, &'static str>;

const OUT_OF_BOUNDS: &str = "an address is outside every global and slot";

struct Region {
    bytes: Vec<u8>,
    is_writable: bool,
    is_imported: bool,
}

impl Region {
    fn footprint(&self) -> usize {
        size_of::<Region>() + self.bytes.len()
    }
}

pub struct Memory {
    /// The globals in order, then the slots of each frame.
    regions: Vec<Region>,
    /// How much room the slots take.
    pub slot_bytes: usize,
}

impl Memory {
    pub fn new(module: &Module) -> Memory {
        let regions = module.globals.values().map(|global| Region {
            bytes: if global.zeros > 0 { vec![0; global.bytes()] } else { global.listed_bytes() },
            is_writable: global.mutable,
            is_imported: global.linkage == Linkage::Import,
        });
        Memory { regions: regions.collect(), slot_bytes: 0 }
    }

    pub fn address(region: usize) -> i64 {
        (region as i64 + 1) << 32
    }

    /// Makes room for a function's slots, and returns the region of the first.
    pub fn push_slots(&mut self, function: &Function) -> usize {
        let first = self.regions.len();
        for slot in function.slots.values() {
            let region =
                Region { bytes: vec![0; slot.bytes as usize], is_writable: true, is_imported: false };
            self.slot_bytes += region.footprint();
            self.regions.push(region);
        }
        first
    }

    pub fn pop_slots(&mut self, first: usize) {
        self.slot_bytes -= self.regions.drain(first..).map(|region| region.footprint()).sum::<usize>();
    }

    fn locate(&self, address: i64) -> Result<(usize, usize)> {
        let region = ((address >> 32) as usize).wrapping_sub(1);
        if self.regions.get(region).ok_or(OUT_OF_BOUNDS)?.is_imported {
            return Err("the interpreter cannot reach a global that is defined outside the program");
        }
        Ok((region, address as u32 as usize))
    }

    /// The bytes from an address to the end of its region.
    pub fn bytes_from(&self, address: i64) -> Result<&[u8]> {
        let (region, offset) = self.locate(address)?;
        self.regions[region].bytes.get(offset..).ok_or(OUT_OF_BOUNDS)
    }

    pub fn load(&self, ty: Type, address: i64) -> Result<i64> {
        let bytes = self.bytes_from(address)?.get(..ty.bytes() as usize).ok_or(OUT_OF_BOUNDS)?;
        Ok(ty.wrap(bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | i64::from(byte))))
    }

    pub fn store(&mut self, ty: Type, address: i64, bits: i64) -> Result<()> {
        let ((region, offset), size) = (self.locate(address)?, ty.bytes() as usize);
        let region = &mut self.regions[region];
        if !region.is_writable {
            return Err("a store writes to read-only data");
        }
        let bytes = region.bytes.get_mut(offset..offset + size).ok_or(OUT_OF_BOUNDS)?;
        bytes.copy_from_slice(&bits.to_le_bytes()[..size]);
        Ok(())
    }

    /// The bytes before the next zero; none if the address is 0.
    pub fn c_string(&self, address: i64) -> Result<&[u8]> {
        let bytes = if address == 0 { &[0] } else { self.bytes_from(address)? };
        Ok(&bytes[..bytes.iter().position(|&byte| byte == 0).ok_or("a string has no zero at its end")?])
    }
}
