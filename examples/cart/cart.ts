import { methodCache } from 'method-cache';

class Cart {
  private readonly prices: number[] = [];

  @methodCache
  get total(): number {
    return this.prices.reduce((sum, price) => sum + price, 0);
  }

  add(price: number): void {
    this.prices.push(price);
  }
}

const cart = new Cart();
console.log('empty:       ', cart.total);
cart.add(3);
console.log('after add(3):', cart.total);
